// Chooses the proxy for an address: the one that was given, or that of the environment.
import { unescape } from 'node:querystring';
import { getProxyForUrl } from 'proxy-from-env';
import { LikewiseError } from '../../rule/error.js';

export function proxyFor(url: string, given?: string): URL | undefined {
  const named = given ?? getProxyForUrl(url);
  if (!named) return undefined;
  const address = named.includes('://') ? named : `http://${named}`;
  if (/^(https?|socks[45][ah]?):/i.test(address) && URL.canParse(address)) return new URL(address);
  throw new LikewiseError(
    `The proxy${given ? '' : ' of the environment'} must be an address such as http://user:password@host:8080 or ` +
      'socks5://host:1080. Percent-encode any "/", "?" or "#" in its password.',
  );
}

export function credentialsOf({ username, password }: URL): { username: string; password: string } {
  return { username: unescape(username), password: unescape(password) };
}
