// The rules that a live recording learns. One is on disk for as long as a step needs it.
import { isDeepStrictEqual } from 'node:util';
import type { Vocabulary, Wording } from '../../injected/recorder/scenario/protocol.js';
import { freeName } from '../../learn/sighting.js';
import { shown } from '../../project/files.js';
import type { Project } from '../../project/open.js';
import type { Learned } from '../../rule/common.js';
import type { ElementRule } from '../../rule/element.js';
import { ruleOf, type Rule } from '../../rule/rule.js';
import type { Secrets } from '../recording/secrets.js';
import { scanUsage } from '../usage/scan.js';

export class LiveRules {
  readonly #project: Project;
  readonly #learned = new Map<string, Rule>();
  /** By name, the text of what was written. */
  readonly #written = new Map<string, string>();
  readonly #taken: Set<string>;
  #version = 0;

  constructor(project: Project) {
    this.#project = project;
    this.#taken = new Set(
      scanUsage(project).uses.flatMap(({ name, role }) => (role === 'mention' ? [] : name.toLowerCase())),
    );
  }

  get vocabulary(): Vocabulary {
    const { store, config } = this.#project;
    const saved = store.all().filter(({ name }) => !this.#learned.has(name));
    const aliases = [
      ...saved.flatMap(({ kind, name, aliases: others }) => (kind === 'field' && others ? [[name, ...others]] : [])),
      ...Object.entries(config.aliases ?? {}).map(([name, others]) => [name, ...others]),
    ];
    const rules = [...saved, ...this.#learned.values()];
    const { costs } = config;
    return {
      version: this.#version,
      rules,
      outlines: store.outlinesOf(saved),
      aliases,
      taken: [...this.#taken],
      costs,
    };
  }

  get files(): string[] {
    return Array.from(this.#written.keys(), (name) => shown(this.#project.store.fileOf(name)!));
  }

  /** Takes in the wording's rule and names. Two documents may have given two rules one name, and then one is renamed. */
  take(given: Wording): Wording {
    const before = this.#taken.size + this.#learned.size;
    const { rule, place } = given;
    const wording = rule ? { ...given, place: { ...place, name: this.#nameFor(rule, place.name!) } } : given;
    for (const name of namesIn(wording)) this.#taken.add(name);
    if (this.#taken.size + this.#learned.size > before) this.#version++;
    return wording;
  }

  /** The names of the learned rules that the wording needs. */
  neededBy(wording: Wording): string[] {
    return [...this.#learned.keys()].filter((name) => namesIn(wording).includes(name.toLowerCase()));
  }

  /** False if the rule cannot do without a password that the page shows. */
  isSafe(name: string, secrets: Secrets): boolean {
    return !!secrets.scrub(this.#learned.get(name)!);
  }

  /** Writes the rules with these names, and removes the others that it has written. */
  async save(names: string[], secrets: Secrets): Promise<void> {
    for (const [name, learned] of this.#learned) {
      const rule = names.includes(name) ? secrets.scrub(learned) : undefined;
      const text = rule && JSON.stringify(rule);
      if (text === this.#written.get(name)) continue;
      await this.#project.store.update(name, () => rule);
      if (text) this.#written.set(name, text);
      else this.#written.delete(name);
    }
  }

  #nameFor(rule: Learned<ElementRule>, wanted: string): string {
    const isOwn = (name: string): boolean => isDeepStrictEqual(this.#learned.get(name), ruleOf(rule, { name }));
    const name = freeName(
      [wanted],
      (one) => isOwn(one) || !(this.#taken.has(one.toLowerCase()) || this.#project.store.get(one)),
    );
    this.#learned.set(name, ruleOf(rule, { name }));
    return name;
  }
}

function namesIn({ place, scopes }: Wording): string[] {
  return [place, ...scopes].flatMap(({ name }) => name?.toLowerCase() ?? []);
}
