// Tells where a name is still used after its rule was renamed or removed.
import { quote } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import type { Project } from '../../project/open.js';
import { resolveUse, scanUsage } from './scan.js';

export interface StaleUse {
  file: string;
  line: number;
  name: string;
}

/** Runs `change`, and gives the uses of the rules that have lost their rule by it. */
export async function staleUses(project: Project, rules: Rule[], change: () => Promise<unknown>): Promise<StaleUse[]> {
  const before = scanUsage(project).uses.filter(({ rule }) => rule && rules.includes(rule));
  await change();
  return before
    .filter((use) => !resolveUse(use, project.store).rule)
    .map(({ file, line, name }) => ({ file, line, name }));
}

export function printStale(uses: StaleUse[], advice: string): void {
  if (!uses.length) return;
  console.log(advice);
  for (const { file, line, name } of uses) console.log(`  ${file}:${line}: ${quote(name)}`);
}
