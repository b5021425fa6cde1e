// The rules of a project: one file each in a folder, or in memory.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Learned } from '../rule/common.js';
import { LikewiseError, quote } from '../rule/error.js';
import { parseRule, printRule } from '../rule/file.js';
import { lookUp, unknownRule, type NamedRule } from '../rule/names.js';
import type { StoredOutline } from '../rule/outline.js';
import { ruleOf, type Rule, type RuleKind } from '../rule/rule.js';
import { outlinesOf, removeUnusedOutlines, withOutlinesNamed, writeOutlines } from './outlines.js';

const LOCKING = {
  stale: 10_000,
  retries: { retries: 600, factor: 1.2, minTimeout: 20, maxTimeout: 200, randomize: true },
};
const LONGEST_FILE_NAME = 50;
const HALF_WRITTEN = /\.json\.\d{5,10}$/;
/** No rule's file is named so, since a name's dots are left out of it. */
export const REMEMBERED_FILE = /^remembered[\\/][^\\/]+\.page\.json$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

type RuleOfKind<Kind> = Extract<Rule, { kind: Kind }>;

/** Every test opens the folder anew, and few files have changed. */
const parsedFiles = new Map<string, { bytes: Buffer; rule: Rule }>();

export class RuleStore {
  readonly dir: string | undefined;
  #entries = new Map<string, { rule: Rule; file?: string }>();
  #turn: Promise<unknown> = Promise.resolve();

  /** Without `dir`, the rules live in memory. */
  constructor(dir?: string) {
    this.dir = dir === undefined ? undefined : resolve(dir);
    this.reload();
  }

  all(): Rule[] {
    return Array.from(this.#entries.values(), ({ rule }) => rule);
  }

  /** By its exact name. */
  get(name: string): Rule | undefined {
    return this.#entries.get(name)?.rule;
  }

  /** By name, alias or filled-in name. */
  find(name: string): NamedRule | undefined {
    const rule = this.get(name);
    return rule ? { rule } : lookUp(this.all(), name);
  }

  /** As `find`, but looks again for what another process has written, and then throws. */
  require(name: string): NamedRule {
    const found = this.find(name) ?? this.reload().find(name);
    if (!found) throw unknownRule(this.all(), name, this.dir);
    return found;
  }

  fileOf(name: string): string | undefined {
    return this.#entries.get(name)?.file;
  }

  /** The outlines of the pages that these rules were learned on. */
  outlinesOf(rules: Rule[]): StoredOutline[] {
    return outlinesOf(rules, this.dir);
  }

  /** A rule from a learner, as this store would keep it. */
  asKept<Some extends Rule>(rule: Some): Promise<Some> {
    return withOutlinesNamed(rule, this.outlinesOf(this.all()));
  }

  reload(): this {
    if (this.dir === undefined) return this;
    const entries = new Map<string, { rule: Rule; file: string }>();
    for (const file of ruleFilesIn(this.dir)) {
      const bytes = readFileSync(file);
      const known = parsedFiles.get(file);
      const rule = known?.bytes.equals(bytes) ? known.rule : parseRule(bytes, file);
      const twin = entries.get(rule.name);
      if (twin)
        throw new LikewiseError(
          `${twin.file} and ${file} both hold the rule ${quote(rule.name)}. Delete or rename one.`,
        );
      parsedFiles.set(file, { bytes, rule });
      entries.set(rule.name, { rule, file });
    }
    this.#entries = entries;
    return this;
  }

  /** Adds to a rule, or makes it. `teach` gets the rule as it stands, unless `replace` is set. */
  async learn<Kind extends RuleKind>(
    name: string,
    { kind, aliases = [], replace }: { kind: Kind; aliases?: string[]; replace?: boolean },
    teach: (previous: RuleOfKind<Kind> | undefined) => Learned<RuleOfKind<Kind>> | Promise<Learned<RuleOfKind<Kind>>>,
  ): Promise<RuleOfKind<Kind>> {
    if (typeof name !== 'string' || !name.trim()) throw new LikewiseError('A rule needs a name, such as "Sign in".');
    const rule = await this.update(name, async (previous) => {
      if (previous && previous.kind !== kind && !replace)
        throw new LikewiseError(
          `${quote(name)} is a rule of kind ${previous.kind}, so it cannot take examples of kind ${kind}. ` +
            'Choose another name, or remove the rule first.',
        );
      const learned = await teach(replace ? undefined : (previous as RuleOfKind<Kind> | undefined));
      const known = [...new Set([...(previous?.aliases ?? []), ...aliases])];
      return ruleOf(learned, { name, aliases: known });
    });
    return rule as RuleOfKind<Kind>;
  }

  /** Changes one rule while no other process can. Returning `undefined` removes it. */
  update<Result extends Rule | undefined>(
    name: string,
    change: (previous: Rule | undefined) => Result | Promise<Result>,
  ): Promise<Result> {
    return this.inTurn(async () => {
      const previous = this.reload().get(name);
      const changed = await change(previous);
      if (changed === previous) return changed;
      const rule = changed && (await this.asKept(changed));
      await this.#put(name, rule);
      return rule;
    });
  }

  /** Runs `work` while nothing else writes to the folder, in this process or another. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.#turn.then(() => this.#whileLocked(work));
    this.#turn = done.catch(() => {});
    return done;
  }

  async #whileLocked<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.dir === undefined) return work();
    const { default: lockfile } = await import('proper-lockfile');
    mkdirSync(this.dir, { recursive: true });
    const release = await lockfile.lock(this.dir, { ...LOCKING, lockfilePath: join(this.dir, '.lock') });
    try {
      // Under the lock, a half-written file can only be left from a process that was killed.
      for (const file of readdirSync(this.dir)) if (HALF_WRITTEN.test(file)) rmSync(join(this.dir, file));
      return await work();
    } finally {
      await release();
    }
  }

  async #put(name: string, rule: Rule | undefined): Promise<void> {
    const [former, oldFile] = [this.get(name), this.fileOf(name)];
    if (rule && this.dir) await writeOutlines(rule, this.dir);
    const file = rule && this.dir && ((rule.name === name && oldFile) || freeFileName(this.dir, rule.name));
    if (file) await (await import('write-file-atomic')).default(file, printRule(rule));
    if (oldFile && oldFile !== file) rmSync(oldFile);
    this.#entries.delete(name);
    if (rule) this.#entries.set(rule.name, { rule, file });
    if (former && this.dir) removeUnusedOutlines(former, this.all(), this.dir);
  }
}

function ruleFilesIn(dir: string): string[] {
  if (!existsSync(dir)) return [];
  return readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.json$/i.test(file) && !/(^|[\\/])\./.test(file) && !REMEMBERED_FILE.test(file))
    .sort()
    .map((file) => join(dir, file));
}

/** Lower case and letters only, so that a name is safe on every file system; a hash tells like names apart. */
export function freeFileName(dir: string, name: string, ending = '.json'): string {
  const words = name
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['rule'];
  const slug = [...words.join('-')].slice(0, LONGEST_FILE_NAME).join('');
  const plain = join(dir, slug + ending);
  if (!existsSync(plain) && !WINDOWS_DEVICE.test(slug)) return plain;
  return join(dir, `${slug}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}${ending}`);
}
