// The project that a command works on, and the files that it writes there.
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { Option } from 'commander';
import type { Config } from '../project/config.js';
import type { RuleStore } from '../project/store.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';

export interface Project {
  config: Config;
  store: RuleStore;
}

export function dirOption(): Option {
  return new Option('--dir <folder>', 'the folder of rule files (default: as configured, or rules/)');
}

export async function openProject(flags: { dir?: string }): Promise<Project> {
  const { loadConfig } = await import('../project/config.js');
  const { RuleStore } = await import('../project/store.js');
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

/** A path as the user would type it. */
export function shown(file: string): string {
  return relative(process.cwd(), file).replaceAll('\\', '/') || '.';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Rows of cells in aligned columns. */
export function printTable(rows: string[][]): void {
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map((row) => row[i]!.length))) ?? [];
  for (const row of rows)
    console.log(
      row
        .map((cell, i) => cell.padEnd(widths[i]!))
        .join('  ')
        .trimEnd(),
    );
}

/** Call before any work is done, so that a refusal costs nothing. */
export function checkWritable(file: string, force?: boolean): void {
  if (!existsSync(file)) return;
  if (statSync(file).isDirectory()) throw new LikewiseError(`${file} is a folder. Name a file in it.`);
  if (!force) throw new LikewiseError(`${file} exists already. Choose another name, or pass --force to overwrite it.`);
}

export function writeText(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
