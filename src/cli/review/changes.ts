// Planned heals as the terminal and the review page show them.
import type { PlannedHeal } from '../../project/heals/plan.js';
import { shown } from '../../project/files.js';
import { append } from '../../tree/collections.js';

export type ShownHeal = Omit<PlannedHeal, 'change'> & { file?: string; diff?: string };

export async function withDiff({ change, ...heal }: PlannedHeal): Promise<ShownHeal> {
  if (!change) return heal;
  const { createTwoFilesPatch } = await import('diff');
  const file = shown(change.file);
  const patch = createTwoFilesPatch(`a/${file}`, `b/${file}`, change.before, change.after);
  return { ...heal, file, diff: patch.slice(patch.indexOf('--- ')) };
}

export function byRule<Some extends { name: string }>(proposals: Some[]): Some[][] {
  const groups = new Map<string, Some[]>();
  for (const proposal of proposals) append(groups, proposal.name, proposal);
  return [...groups.values()];
}
