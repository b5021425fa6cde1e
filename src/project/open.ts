// The project that a command works on.
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config } from './config.js';
import type { RuleStore } from './store.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import { shown } from './files.js';

export interface Project {
  config: Config;
  store: RuleStore;
}

export async function openProject(flags: { dir?: string }): Promise<Project> {
  const { loadConfig } = await import('./config.js');
  const { RuleStore } = await import('./store.js');
  const config = { ...loadConfig(), ...(flags.dir && { dir: resolve(flags.dir) }) };
  if (existsSync(config.dir) && !statSync(config.dir).isDirectory())
    throw new LikewiseError(`${shown(config.dir)} is a file. Give --dir the folder that holds the rules.`);
  return { config, store: new RuleStore(config.dir) };
}

/** For commands that change a rule: an alias or a filled-in name might not be the rule that the user thinks. */
export function requireByName(store: RuleStore, name: string): Rule {
  const { rule } = store.require(name);
  if (rule.name.toLowerCase() === name.toLowerCase()) return rule;
  throw new LikewiseError(`${quote(name)} stands for the rule ${quote(rule.name)}. Give that name, if you mean it.`);
}
