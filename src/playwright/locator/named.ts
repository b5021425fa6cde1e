// What all of Likewise's locators share: errors that use their names, and say why they missed.
import type { Locator } from '@playwright/test';
import { unreported } from '../settings.js';
import type { Call, LocatorHooks } from './hooks.js';

/** How many locators are remembered for the errors of assertions, which do not pass through hooks. */
const REMEMBERED = 500;
const WORTH_EXPLAINING = /timeout|strict mode violation|has been closed|Test ended|expect.*failed/i;
/** Playwright's server knows the engine, but this document's script is older than it. */
const UNKNOWN_ENGINE = /Unknown engine "likewise.*|TypeError: .* undefined \(reading 'queryAll'\)(\n +at .*)*/;
/** What `readOne` chains to a locator. */
const READING = /\.locator\('likewise=\{"ask":"read"[^']*'\)(\.filter\(\{ visible: false \}\))?/g;
const UNKNOWN_ENGINE_HINT =
  'This page was used before Likewise was ready. Call `openRules` before you open pages, ' +
  "or take `test` from 'likewise'. Reloading the page helps too.";

/** An `Error`, or a test runner's copy of one. */
export interface ErrorText {
  message?: string;
  stack?: string;
}

export abstract class NamedHooks implements LocatorHooks {
  /** How many calls are in flight. */
  calls = 0;
  #lastExplanation = '';
  #explanationAtFailure: string | undefined;

  constructor(
    readonly registry: LocatorRegistry,
    /** The locator before it was described. */
    readonly raw: Locator,
    readonly description: string,
  ) {
    registry.add(this);
  }

  /** How Playwright prints the part of the locator that the description stands for. */
  abstract printed(): string;
  protected abstract before(call: Call): Promise<void>;
  protected abstract after(call: Call): Promise<boolean>;
  protected abstract diagnose(): Promise<string>;

  async prepare(call: Call): Promise<void> {
    await this.before(call);
    this.calls++;
    this.registry.add(this);
  }

  conclude(call: Call): Promise<boolean> {
    this.calls--;
    return this.after(call);
  }

  async fail(_call: Call, error: Error): Promise<void> {
    this.calls--;
    this.#explanationAtFailure = undefined;
    await this.registry.reword(error);
  }

  /** Why the locator finds nothing, or too much; empty if neither is so. A closed page gives the last answer. */
  async explain(): Promise<string> {
    const asking = unreported(this.raw.page(), () => this.diagnose());
    return (this.#lastExplanation = await asking.catch(() => this.#lastExplanation));
  }

  /** Call when an assertion has failed. Its error is reworded later, when a soft one's page may have moved on. */
  async keepExplanation(): Promise<void> {
    this.#explanationAtFailure = await this.explain();
  }

  explainFailure(): Promise<string> | string {
    return this.#explanationAtFailure ?? this.explain();
  }
}

/** The hooks of one `Rules`, the most recently used last. */
export class LocatorRegistry {
  readonly #all = new Set<NamedHooks>();
  readonly #reworded = new WeakSet<ErrorText>();

  /** Held so that whoever hears the engine's events lives as long as any of its locators. */
  constructor(readonly listener: object) {}

  add(hooks: NamedHooks): void {
    this.#all.delete(hooks);
    this.#all.add(hooks);
    if (this.#all.size > REMEMBERED) this.#all.delete(this.#all.values().next().value!);
  }

  /** When a test times out, its calls fail only as the page closes. This explains them while it is open. */
  async explainCallsInFlight(): Promise<string[]> {
    return distinct([...this.#all].filter((hooks) => hooks.calls).map((hooks) => hooks.explain()));
  }

  /** Puts names in the place of selectors, and adds why the locators that the error mentions missed. Returns what it added. */
  async reword(error: ErrorText): Promise<string[]> {
    const { message } = error;
    if (typeof message !== 'string' || !/likewise|queryAll/.test(message) || this.#reworded.has(error)) return [];
    this.#reworded.add(error);
    const byText = new Map([...this.#all].map((hooks) => [String(hooks.raw), hooks]));
    const texts = [...byText.keys()].filter((text) => message.includes(text));
    // The same rule on the whole page, or the scope of another locator, is only part of a longer text.
    const meant = texts.filter((text) => !texts.some((other) => other !== text && other.includes(text)));
    const notes = WORTH_EXPLAINING.test(message)
      ? await distinct(meant.map(async (text) => byText.get(text)!.explainFailure()))
      : [];

    let reworded = message.replace(UNKNOWN_ENGINE, UNKNOWN_ENGINE_HINT).replace(READING, '');
    for (const hooks of byText.values()) {
      if (!reworded.includes('likewise')) break;
      const printed = hooks.printed();
      reworded = reworded.replaceAll(`.${printed}`, () => ` › ${hooks.description}`);
      reworded = reworded.replaceAll(printed, () => hooks.description);
    }
    if (notes.length) reworded = `${reworded.trimEnd()}\n\n${notes.join('\n\n')}\n`;
    error.stack = error.stack?.replace(message, () => reworded);
    error.message = reworded;
    return notes;
  }
}

async function distinct(explanations: Promise<string>[]): Promise<string[]> {
  return [...new Set(await Promise.all(explanations))].filter(Boolean);
}
