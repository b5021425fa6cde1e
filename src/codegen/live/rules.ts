// The rules that a live recording learns. One is on disk for as long as a step needs it.
import type { Vocabulary, Wording } from '../../injected/recorder/scenario/protocol.js';
import { shown } from '../../project/files.js';
import type { Project } from '../../project/open.js';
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
    this.#taken = new Set(scanUsage(project).uses.flatMap(({ name, role }) => (role === 'mention' ? [] : name)));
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

  /** Takes in the wording's rule and names. Returns the names of the learned rules that it needs. */
  take({ place, scopes, rule }: Wording): string[] {
    const names = [place, ...scopes].flatMap(({ name }) => name ?? []);
    const before = this.#taken.size + this.#learned.size;
    if (rule && !this.#learned.has(place.name!) && !this.#project.store.get(place.name!))
      this.#learned.set(place.name!, ruleOf(rule, { name: place.name! }));
    for (const name of names) this.#taken.add(name);
    if (this.#taken.size + this.#learned.size > before) this.#version++;
    return [...this.#learned.keys()].filter((own) => names.some((name) => name.toLowerCase() === own.toLowerCase()));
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
}
