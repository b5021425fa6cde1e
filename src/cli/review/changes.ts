// Planned heals as the terminal and the review page show them.
import type { PlannedHeal } from '../../project/heals/plan.js';
import { shown } from '../../project/files.js';
import { append } from '../../tree/collections.js';

/** `file` is the first of `files`. Only a remembered name can change several. */
export type ShownHeal = Omit<PlannedHeal, 'changes'> & { file?: string; files?: string[]; diff?: string };

export async function withDiff({ changes, ...heal }: PlannedHeal): Promise<ShownHeal> {
  if (!changes?.length) return heal;
  const { createTwoFilesPatch } = await import('diff');
  const files = changes.map(({ file }) => shown(file));
  const patches = changes.map(({ before, after }, i) =>
    createTwoFilesPatch(`a/${files[i]}`, `b/${files[i]}`, before, after),
  );
  return { ...heal, file: files[0], files, diff: patches.map((patch) => patch.slice(patch.indexOf('--- '))).join('') };
}

export function byRule<Some extends { name: string }>(proposals: Some[]): Some[][] {
  const groups = new Map<string, Some[]>();
  for (const proposal of proposals) append(groups, proposal.name, proposal);
  return [...groups.values()];
}
