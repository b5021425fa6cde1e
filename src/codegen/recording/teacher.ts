// Learns from an element that a recording is about to use, and decides what it is called.
import type { Locator } from '@playwright/test';
import type * as Naming from '../../injected/naming.entry.js';
import { formNameOf, freeName, pageNameOf, plainRuleNameOf, ruleNamesFor } from '../../learn/sighting.js';
import { pageTools, withElements, type Held } from '../../playwright/scripts/page-tools.js';
import type { Rules } from '../../playwright/rules.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Secrets } from './secrets.js';

const naming = pageTools<typeof Naming>('naming');

/** How features and page objects refer to an element. */
export interface Target {
  /** A field goes by its caption, anything else by its rule's name. */
  kind: 'field' | 'element';
  name: string;
  /** Steps for fields can use it, also where it is an element rule's. */
  isControl?: boolean;
  /** For a caption that the page has more than once. */
  section?: string;
}

/** What a step is about to do with an element. */
export interface Use {
  /** It treats the element as a form control. */
  asField?: boolean;
  typed?: string;
  /** It asserts the element's text. */
  textVaries?: boolean;
  /** What the recording calls the element. */
  recorded?: string;
}

export class Teacher {
  /** The page on which this recording met each element rule. */
  #metOn = new Map<string, string>();
  /** A rule of a section's name would take the section's place in steps. */
  #sections = new Set<string>();

  /** `rules` must not heal: a heal would pass another element off as the same thing. */
  constructor(
    readonly rules: Rules,
    readonly secrets: Secrets,
    /** Gains the name of each rule that is given an example. */
    readonly taught: Set<string>,
  ) {}

  learn(locator: Locator, { asField, typed, textVaries = false, recorded }: Use = {}): Promise<Target> {
    return withElements([locator], async ([held]) => {
      const fieldRules = this.rules.session.store.all().filter((rule) => rule.kind === 'field');
      const seen = await naming(held!.frame, 'describe', held!.handle, fieldRules as never, textVaries, recorded);
      if (typed && seen.secret) this.secrets.add(typed, seen.name, seen.secret.markup);
      const field = seen.caption && !textVaries && (await this.#field(locator, held!, seen));
      const isControl = asField || seen.isControl;
      const target = field || {
        ...(await this.#element(locator, held!, { ...seen, isControl }, textVaries)),
        isControl,
      };
      await naming(held!.frame, 'remember', held!.handle, target.kind, target.name);
      return target;
    });
  }

  async #field(
    locator: Locator,
    held: Held,
    { caption, places, earlier }: Naming.Description,
  ): Promise<Target | undefined> {
    const { rules } = this;
    const isFree = (name: string): boolean => (rules.session.store.get(name)?.kind ?? 'field') === 'field';
    const name = freeName([formNameOf(pageNameOf(held.frame.url()))], isFree);
    if (earlier?.kind !== 'field' || earlier.name !== caption) {
      await rules.learn(name, { kind: 'field', examples: [{ caption: caption!, locator }] });
      this.taught.add(name);
    }
    for (const section of [undefined, ...places]) {
      const found = rules.field(section ? rules.within(held.frame, section) : held.frame, caption!);
      if ((await compare(found, held)) !== 'same') continue;
      if (section) this.#sections.add(section.toLowerCase());
      return { kind: 'field', name: caption!, isControl: true, section };
    }
    return undefined;
  }

  async #element(locator: Locator, held: Held, seen: Naming.Description, isAsserted: boolean): Promise<Target> {
    const earlier = seen.earlier?.kind === 'element' ? seen.earlier : undefined;
    const name = earlier?.name ?? (await this.#nameFor(held, seen));
    const isFound = async (): Promise<boolean> =>
      (await compare(this.rules.locator(held.frame, name), held)) === 'same';
    if (earlier?.sameText && (await isFound())) return { kind: 'element', name };
    const { store } = this.rules.session;
    const before = store.get(name);
    await this.rules.learn(name, { kind: 'element', examples: [locator], isAsserted });
    if (!(await isFound())) {
      await store.update(name, () => before);
      throw new LikewiseError(`No rule tells ${quote(name)} from its neighbours. Give the element a test id.`);
    }
    this.#metOn.set(name, pageNameOf(held.frame.url()));
    this.taught.add(name);
    return { kind: 'element', name };
  }

  /** The name of a rule that finds the element already; else the plainest name that means nothing else. */
  async #nameFor(held: Held, seen: Naming.Description): Promise<string> {
    const { store } = this.rules.session;
    const page = pageNameOf(held.frame.url());
    const mask = (text: string): string => this.secrets.mask(text);
    const masked = { ...seen, name: mask(seen.name), places: seen.places.map(mask) };
    const [plain, bases] = [plainRuleNameOf(masked), ruleNamesFor(masked, page)];
    const names = bases.filter((name) => !this.#sections.has(name.toLowerCase()));
    // A number says nothing, so it is the last resort.
    const counted: string[] = [];
    do counted.push(`${bases[0]} ${counted.length + 2}`);
    while (store.get(counted.at(-1)!));
    let usable: string | undefined;
    for (const name of new Set([...names, plain, ...counted])) {
      const { rule, values } = store.find(name) ?? {};
      const found = rule?.kind === 'element' && !values && (await compare(this.rules.locator(held.frame, name), held));
      if (found === 'same') return rule!.name;
      // Another recording's "Buy" is this one in other markup; this recording's, on another page, is another thing.
      const mergeable = found === 'nothing' && (this.#metOn.get(rule!.name) ?? page) === page;
      if (names.includes(name) && (!rule || mergeable)) usable ??= rule?.name ?? name;
    }
    return usable ?? counted.at(-1)!;
  }
}

async function compare(locator: Locator, { handle }: Held): Promise<'same' | 'other' | 'nothing'> {
  try {
    return await locator.evaluateAll(
      (found, wanted) => (!found.length ? 'nothing' : found.length === 1 && found[0] === wanted ? 'same' : 'other'),
      handle,
    );
  } catch {
    // The engine reports a tie as an error.
    return 'other';
  }
}
