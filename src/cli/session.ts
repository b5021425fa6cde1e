// The flags that say who is asking, for the commands that fetch pages.
import { Option } from 'commander';
import type { SessionOptions } from '../crawl/fetch/session.js';
import { LikewiseError } from '../rule/error.js';
import { repeated } from './options.js';

export interface SessionFlags extends Omit<SessionOptions, 'headers'> {
  header?: string[];
}

export function loadStorageOption(): Option {
  return new Option('--load-storage <file>', 'start with the cookies and storage saved in this file');
}

/** Commander would print a value that its parser refuses, so `sessionOptions` checks it. */
export function headerOption(): Option {
  return new Option('-H, --header <line>', 'send "Name: value" to the site, and to no other; repeatable').argParser(
    repeated,
  );
}

export function userAgentOption(): Option {
  return new Option('--user-agent <text>', 'the User-Agent header, which also chooses the group of robots.txt');
}

export function proxyOption(): Option {
  return new Option('--proxy <url>', 'an http, https or socks5 proxy (default: HTTP_PROXY, HTTPS_PROXY, ALL_PROXY)');
}

export function sessionOptions({
  header = [],
  loadStorage,
  userAgent,
  proxy,
  ignoreHttpsErrors,
}: SessionFlags): SessionOptions {
  const headers = new Map<string, string>();
  for (const [index, line] of header.entries()) {
    const [, given, value] = /^\s*([^:\s]+)\s*:\s*(\S.*?)\s*$/s.exec(line) ?? [];
    if (!given || !value)
      throw new LikewiseError(`Write --header number ${index + 1} as "Name: value". It lacks one of the two.`);
    const name = given.toLowerCase();
    headers.set(name, headers.has(name) ? `${headers.get(name)}${name === 'cookie' ? ';' : ','} ${value}` : value);
  }
  return { headers: Object.fromEntries(headers), loadStorage, userAgent, proxy, ignoreHttpsErrors };
}
