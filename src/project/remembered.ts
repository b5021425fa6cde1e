// What passing tests found by name: one file for each page in the folder of rules, or in memory.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_VERSION } from '../rule/common.js';
import { parseRememberedPage, printRememberedPage } from '../rule/file.js';
import { outlinePlacesIn, type StoredOutline } from '../rule/outline.js';
import { keyOfThing } from '../rule/remembered-keys.js';
import type { RememberedPage, RememberedThing, ThingName } from '../rule/remembered.js';
import { append } from '../tree/collections.js';
import { outlinesOf, withOutlinesNamed } from './outlines.js';
import { freeFileName, REMEMBERED_FILE, type RuleStore } from './store.js';

const FOLDER = 'remembered';

export interface ThingOnPage {
  page: RememberedPage;
  thing: RememberedThing;
}

/** Every test opens the folder anew, and few files have changed. */
const parsedFiles = new Map<string, { bytes: Buffer; page: RememberedPage }>();

export class RememberedStore {
  #entries: Map<string, { page: RememberedPage; file?: string }> | undefined;
  #byName: Map<string, ThingOnPage[]> | undefined;

  constructor(readonly rules: RuleStore) {}

  pages(): RememberedPage[] {
    return Array.from(this.#loaded().values(), ({ page }) => page);
  }

  fileOf(key: string): string | undefined {
    return this.#loaded().get(key)?.file;
  }

  /** On any page and in any scope. */
  named(name: string): ThingOnPage[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const page of this.pages())
        for (const thing of page.things) append(this.#byName, thing.name, { page, thing });
    }
    return this.#byName.get(name) ?? [];
  }

  /** The page as it would be with these things. A fingerprint may bring the text of its outline. */
  async pageWith(key: string, given: RememberedThing[]): Promise<RememberedPage> {
    const former = this.#loaded().get(key)?.page;
    const outlines = former ? outlinesIn(former, former.things) : [];
    const things: RememberedThing[] = [];
    for (const thing of given.toSorted((a, b) => (keyOfThing(a) < keyOfThing(b) ? -1 : 1))) {
      things.push(await withOutlinesNamed(thing, outlines));
      outlines.push(
        ...outlinesOf(things.slice(-1)).filter((fresh) => !outlines.some(({ name }) => name === fresh.name)),
      );
    }
    const names = new Set(outlinePlacesIn(things).map(({ outline }) => outline));
    const used = outlines.filter(({ name }) => names.has(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const lines = Object.fromEntries(used.map(({ name, text }) => [name, text.trimEnd().split('\n')]));
    return { version: FORMAT_VERSION, page: key, things, outlines: used.length ? lines : undefined };
  }

  /** Changes one page's things while no other process can. A page with none loses its file. */
  update(key: string, change: (things: RememberedThing[]) => RememberedThing[]): Promise<void> {
    return this.rules.inTurn(async () => {
      const { dir } = this.rules;
      if (dir) this.#entries = undefined;
      const former = this.#loaded().get(key);
      const page = await this.pageWith(key, change(former?.page.things ?? []));
      const text = printRememberedPage(page);
      const file =
        former?.file ?? (dir && freeFileName(join(dir, FOLDER), /\p{L}/u.test(key) ? key : 'home', '.page.json'));
      this.#byName = undefined;
      if (!page.things.length) {
        if (former?.file) rmSync(former.file);
        this.#loaded().delete(key);
        return;
      }
      this.#loaded().set(key, { page, file });
      if (!file || (former && printRememberedPage(former.page) === text)) return;
      mkdirSync(join(dir!, FOLDER), { recursive: true });
      await (await import('write-file-atomic')).default(file, text);
    });
  }

  #loaded(): Map<string, { page: RememberedPage; file?: string }> {
    return (this.#entries ??= new Map(filesIn(this.rules.dir).map(entryOf)));
  }
}

/** Those of the page's outlines that these things or fingerprints name. */
export function outlinesIn({ outlines = {} }: RememberedPage, parts: object[]): StoredOutline[] {
  const names = new Set(outlinePlacesIn(parts).map(({ outline }) => outline));
  return Object.entries(outlines).flatMap(([name, lines]) =>
    names.has(name) ? { name, text: `${lines.join('\n')}\n` } : [],
  );
}

/** The things with one of them changed, or added. */
export function withThing(
  things: RememberedThing[],
  name: ThingName,
  change: (thing: RememberedThing) => RememberedThing,
): RememberedThing[] {
  const at = things.findIndex((thing) => keyOfThing(thing) === keyOfThing(name));
  return at < 0 ? [...things, change(name)] : things.with(at, change(things[at]!));
}

function filesIn(dir: string | undefined): string[] {
  if (!dir || !existsSync(join(dir, FOLDER))) return [];
  return readdirSync(join(dir, FOLDER))
    .filter((file) => !file.startsWith('.') && REMEMBERED_FILE.test(`${FOLDER}/${file}`))
    .sort()
    .map((file) => join(dir, FOLDER, file));
}

function entryOf(file: string): [string, { page: RememberedPage; file: string }] {
  const bytes = readFileSync(file);
  const known = parsedFiles.get(file);
  const page = known?.bytes.equals(bytes) ? known.page : parseRememberedPage(bytes, file);
  parsedFiles.set(file, { bytes, page });
  return [page.page, { page, file }];
}
