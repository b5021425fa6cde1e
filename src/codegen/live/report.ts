// What the terminal says when a recording ends: what was written, and how to run it.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config } from '../../project/config.js';
import { shown } from '../../project/files.js';
import { counted, quote } from '../../rule/error.js';
import type { Outcome } from './scenario.js';

/** `storage` is the file that the browser started with. */
export function report(outcome: Outcome, { root }: Config, storage?: string): string[] {
  const { file, scenario, steps, written, variables, notes, unwritten } = outcome;
  if (unwritten) return [`${file} could not be written. Copy these steps into a feature:`, ...unwritten];
  if (!scenario) return ['No step was recorded, so nothing was written.'];
  const has = (name: RegExp): boolean => readdirSync(root).some((own) => name.test(own));
  // Both runners take a regular expression. playwright-bdd names each test file after its feature.
  const commands = [
    has(/^playwright\.config\./) && `npx playwright test ${asPattern(shown(resolve(file), root))}`,
    has(/^cucumber\.([cm]?[jt]s|json|ya?ml)$/) && `npx cucumber-js --name ${asPattern(scenario)}`,
  ].filter((command) => command !== false);
  const settings = variables.map((name) => (process.platform === 'win32' ? `$env:${name}='…'; ` : `${name}=… `));
  const run = commands.length ? commands : ['npx playwright test'];
  return [
    `Wrote the scenario ${quote(scenario)}, with ${counted(steps, 'step')}, to ${file}.`,
    ...written.map((other) => `Wrote ${other}.`),
    ...notes.map((note) => `note: ${note}`),
    ...(storage ? [`note: The recording began with ${storage}. Set it as \`storageState\` for the run too.`] : []),
    `Run it${variables.length ? ', with what you typed in the place of each …' : ''}:`,
    ...(commands.length ? [] : ['  npx likewise init']),
    ...run.map((command) => `  ${settings.join('')}${command}`),
  ];
}

/** A dot stands for any character that a shell or a regular expression would read otherwise. */
function asPattern(text: string): string {
  const pattern = text.replace(/[^\p{L}\p{N} /_-]/gu, '.');
  return pattern.includes(' ') ? `"${pattern}"` : pattern;
}
