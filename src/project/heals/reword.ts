// Takes the new words of a remembered name into the features that use it, or into its page's file as an alias.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { quote } from '../../rule/error.js';
import { printRememberedPage } from '../../rule/file.js';
import { keyOfThing } from '../../rule/remembered-keys.js';
import type { RememberedThing } from '../../rule/remembered.js';
import { withNameChanged, withStepChanged } from '../feature-text.js';
import { RememberedStore, withThing } from '../remembered.js';
import type { RuleStore } from '../store.js';
import type { Rewording } from './heal.js';

export interface FileChange {
  file: string;
  before: string;
  after: string;
}

/** The changes, none if they have been made already, or why they cannot be. */
export type Reworded = { changes: FileChange[] } | { obstacle: string };

const NO_WORDS: Reworded = {
  obstacle: 'No words find just this element. Name its section or row, or learn a rule for it.',
};

/** `rewordings` are those of one name and one element, from every test that healed it. */
export function rewordFeatures(rewordings: Rewording[], root: string, write: boolean): Reworded {
  const changes = new Map<string, FileChange>();
  for (const { thing, to, places } of rewordings)
    for (const place of places) {
      const file = resolve(root, place.file);
      const before = changes.get(file)?.before ?? (existsSync(file) ? readFileSync(file, 'utf8') : '');
      const text = changes.get(file)?.after ?? before;
      const { narrowed } = place;
      if (!narrowed && to === undefined) return NO_WORDS;
      const after = narrowed
        ? withStepChanged(text, place.line, narrowed.from, narrowed.to)
        : withNameChanged(text, place, thing.name, to!);
      if (after === undefined)
        return { obstacle: `${place.file}:${place.line} has changed since this heal. Run the tests again.` };
      changes.set(file, { file, before, after });
    }
  const [{ thing, to }] = rewordings as [Rewording];
  if (!changes.size && to === undefined) return NO_WORDS;
  if (!changes.size)
    return {
      obstacle: `No step of a feature spells out the name. Change ${quote(thing.name)} to ${quote(to!)} in your code, or pass --alias to keep both.`,
    };
  const needed = [...changes.values()].filter(({ before, after }) => before !== after);
  if (write) for (const { file, after } of needed) writeFileSync(file, after);
  return { changes: needed };
}

export async function addAliases(rewordings: Rewording[], rules: RuleStore, write: boolean): Promise<Reworded> {
  if (rewordings.some(({ to }) => to === undefined)) return NO_WORDS;
  const store = new RememberedStore(rules);
  const changes: FileChange[] = [];
  for (const key of new Set(rewordings.map(({ page }) => page))) {
    const own = rewordings.filter(({ page }) => page === key);
    const page = store.pages().find((other) => other.page === key);
    if (!page || own.some(({ thing }) => !page.things.some((other) => keyOfThing(other) === keyOfThing(thing))))
      return { obstacle: 'It is not remembered any more. Run the tests again.' };
    const withAliases = (things: RememberedThing[]): RememberedThing[] =>
      own.reduce(
        (all, { thing, to }) =>
          withThing(all, thing, (known) => ({ ...known, aliases: [...new Set([...(known.aliases ?? []), to!])] })),
        things,
      );
    const [before, after] = [
      printRememberedPage(page),
      printRememberedPage({ ...page, things: withAliases(page.things) }),
    ];
    if (before === after) continue;
    changes.push({ file: store.fileOf(key)!, before, after });
    if (write) await store.update(key, withAliases);
  }
  return { changes };
}
