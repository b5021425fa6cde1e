// The outlines of a store's pages: one file each, shared by the rules that were learned there.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isOutlineText, linesOf, outlinePlacesIn, type OutlinePlace, type StoredOutline } from '../rule/outline.js';
import type { Rule } from '../rule/rule.js';
import { readText } from './files.js';

const FOLDER = 'outlines';
const LONGEST_SLUG = 30;
/** A page that has this share of its lines in common with an outline needs none of its own. */
const SAME_PAGE = 0.9;
/** How many lines on each side of a target must be in common too. */
const SAME_NEIGHBOURS = 2;

/** Of all stores, so that a rule takes its outlines along to another. */
const known = new Map<string, StoredOutline>();

/** Those that can be found. A rule still works without. */
export function outlinesOf(rules: object[], dir?: string): StoredOutline[] {
  return namesIn(rules).flatMap((name) => {
    if (!known.has(name) && dir && existsSync(fileOf(dir, name)))
      known.set(name, { name, text: readText(fileOf(dir, name)) });
    return known.get(name) ?? [];
  });
}

/** The rule with a name in the place of each outline that a learner gave it. Any of `stored` that fits is used. */
export async function withOutlinesNamed<Some extends object>(rule: Some, stored: StoredOutline[]): Promise<Some> {
  if (!outlinePlacesIn(rule).some(({ outline }) => isOutlineText(outline))) return rule;
  const named = structuredClone(rule);
  for (const place of outlinePlacesIn(named))
    if (isOutlineText(place.outline)) Object.assign(place, (await placeAmong(stored, place)) ?? placeInNew(place));
  return named;
}

export async function writeOutlines(rule: Rule, dir: string): Promise<void> {
  const { default: writeAtomically } = await import('write-file-atomic');
  for (const { name, text } of outlinesOf([rule], dir)) {
    mkdirSync(join(dir, FOLDER), { recursive: true });
    if (!existsSync(fileOf(dir, name))) await writeAtomically(fileOf(dir, name), text);
  }
}

/** Removes the outlines of a former rule that none of the present ones names. */
export function removeUnusedOutlines(former: Rule, present: Rule[], dir: string): void {
  const used = namesIn(present);
  for (const name of namesIn([former])) if (!used.includes(name)) rmSync(fileOf(dir, name), { force: true });
}

/** A name is never a path. */
function namesIn(rules: object[]): string[] {
  return [...new Set(outlinePlacesIn(rules).map(({ outline }) => outline))].filter((name) => /^[\w-]+$/.test(name));
}

function fileOf(dir: string, name: string): string {
  return join(dir, FOLDER, `${name}.txt`);
}

function placeInNew({ outline: text, line }: OutlinePlace): OutlinePlace {
  const words = titleOf(text)
    .toLowerCase()
    .match(/[a-z]+/g) ?? ['home'];
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 10);
  const name = `${words.join('-').slice(0, LONGEST_SLUG)}-${hash}`;
  known.set(name, { name, text });
  return { outline: name, line };
}

async function placeAmong(stored: StoredOutline[], { outline, line }: OutlinePlace): Promise<OutlinePlace | undefined> {
  const same = stored.find(({ text }) => text === outline);
  if (same) return { outline: same.name, line };
  const { diffArrays } = await import('diff');
  const lines = linesOf(outline);
  const from = Math.max(0, Math.ceil(line - SAME_NEIGHBOURS));
  const to = Math.min(lines.length, Math.floor(line + SAME_NEIGHBOURS) + 1);
  for (const { name, text } of stored.filter((other) => titleOf(other.text) === titleOf(outline))) {
    let [own, other, common] = [0, 0, 0];
    let shift: number | undefined;
    for (const { added, removed, count } of diffArrays(lines, linesOf(text))) {
      if (!added && !removed) {
        common += count;
        if (own <= from && to <= own + count) shift = other - own;
      }
      if (!added) own += count;
      if (!removed) other += count;
    }
    if (shift !== undefined && common >= SAME_PAGE * Math.max(own, other)) return { outline: name, line: line + shift };
  }
  return undefined;
}

function titleOf(outline: string): string {
  return outline.split('\n', 1)[0]!;
}
