// Reads a form back once it is filled in, since a field may change when the focus leaves it, or when another is set.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from '@playwright/test';
import { isSameDate, shows } from '../playwright/widgets/compare.js';
import { LikewiseError, quote } from '../rule/error.js';
import { readBest } from './assert.js';
import { isNavigation } from './reach.js';

/** How long a page gets to answer the loss of focus. */
const ANSWER_MS = 50;

export interface Entry {
  field: Locator;
  /** What the step gave. */
  value: string;
  /** What the field held when it had just been set. */
  held?: string;
}

/** Absent if the field is gone, as on the next page of a wizard. */
export async function valuesNow(field: Locator): Promise<string | undefined> {
  const [state, another] = await readBest(field, 'fieldState').catch((error: unknown) =>
    isNavigation(error) || field.page().isClosed() ? [] : Promise.reject(error),
  );
  return another ? undefined : state?.values.join(', ');
}

/** Afterwards the focus is where it was, so that a next step can press Enter. */
export async function confirmEntries(entries: Entry[]): Promise<void> {
  const last = entries.findLast(({ held }) => held !== undefined);
  if (!last) return;
  await readBest(last.field, 'dropFocus');
  const changes: string[] = [];
  await sleep(ANSWER_MS);
  for (const { field, value, held } of entries) {
    const now = await valuesNow(field);
    if (now === undefined || held === undefined || now === held || shows(now, value) || isSameDate(now, value))
      continue;
    changes.push(
      `  ${field.description()} was set to ${quote(value)}, and now ${now ? `has ${quote(now)}` : 'is empty'}.`,
    );
  }
  await readBest(last.field, 'returnFocus');
  if (changes.length) throw new LikewiseError(['The form did not keep what was filled in:', ...changes].join('\n'));
}
