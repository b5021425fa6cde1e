// Lets Likewise step in before and after the calls of a real Playwright locator, and of those chained from it.
import type { Locator } from '@playwright/test';

/** Calls that answer from the page as it is, and never retry. */
const IMMEDIATE = /^(all|allInnerTexts|allTextContents|count|elementHandles|evaluateAll|isHidden|isVisible)$/;
/** Calls that return a promise without being declared `async`. */
const ALSO_ASYNC = /^(boundingBox|clear|evaluate|evaluateHandle|screenshot|scrollIntoViewIfNeeded|selectText)$/;

export interface Call {
  method: string;
  args: unknown[];
  /** It does not wait for its element. */
  isImmediate: boolean;
  /** It is made on a locator that was chained from the one with the hooks. */
  isChained: boolean;
}

/** One try of `expect(locator)`, on the locator that `base` leads to. */
export type Assertion = (base: Locator | undefined, timeout: number) => Promise<{ matches: boolean }>;

export interface LocatorHooks {
  /** Another locator to make the call on: the same search in a frame, or narrowed for this call. */
  redirect?(call: Call): Promise<Locator | undefined> | Locator | undefined;
  /** Runs `expect(locator)`, whose expression and options are the call's arguments. */
  assert?(call: Call, attempt: Assertion): Promise<unknown>;
  /** Runs before each call. */
  prepare(call: Call): Promise<void>;
  /** Runs after each call that succeeds. True if the element was withheld from it, so that it has to be made again. */
  conclude(call: Call): Promise<boolean>;
  /** Runs after each call that fails, and may reword the error. */
  fail(call: Call, error: Error): Promise<void>;
}

interface Link {
  hooks: LocatorHooks;
  /** Makes this locator again, from a stand-in for the one with the hooks. Absent for that one itself. */
  chain?: (base: Locator) => Locator;
}

type Method = (this: Locator, ...args: unknown[]) => unknown;
type Methods = Record<string, Method>;

const links = new WeakMap<object, Link>();
const prototypes = new WeakMap<object, object>();

export function withHooks(locator: Locator, hooks: LocatorHooks, chain?: Link['chain']): Locator {
  if (!links.has(locator)) {
    const original = Object.getPrototypeOf(locator) as Methods;
    if (!prototypes.has(original)) prototypes.set(original, hookedPrototype(original));
    Object.setPrototypeOf(locator, prototypes.get(original)!);
  }
  links.set(locator, { hooks, chain });
  return locator;
}

export function hooksOf(locator: object): LocatorHooks | undefined {
  return links.get(locator)?.hooks;
}

/** What was chained to a locator with hooks, as a function that does the same to another. */
export function chainOf(locator: object): Link['chain'] {
  return links.get(locator)?.chain;
}

/** Takes the hooks off a locator that was chained for Likewise's own use. */
export function withoutHooks(locator: Locator): Locator {
  if (links.delete(locator)) Object.setPrototypeOf(locator, Object.getPrototypeOf(Object.getPrototypeOf(locator)));
  return locator;
}

function hookedPrototype(original: Methods): object {
  const prototype = Object.create(original) as Methods;
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(original))) {
    if (typeof method !== 'function' || name === 'constructor') continue;
    if (name === '_expect') prototype[name] = hookedAssertion(method);
    else if (name.startsWith('_')) continue;
    else if (method.constructor.name === 'AsyncFunction' || ALSO_ASYNC.test(name))
      prototype[name] = hookedCall(name, method);
    else prototype[name] = hookedChaining(name, method, original);
  }
  return prototype;
}

function hookedChaining(name: string, method: Method, original: object): Method {
  return function (...args) {
    const result = method.apply(this, args);
    if (result === this || !result || !Object.prototype.isPrototypeOf.call(original, result)) return result;
    const { hooks, chain } = links.get(this)!;
    // A description changes nothing of what is found.
    const again =
      name === 'describe' && !chain
        ? undefined
        : (base: Locator): Locator => invoke(chain?.(base) ?? base, name, args) as Locator;
    return withHooks(result as Locator, hooks, again);
  };
}

function hookedCall(name: string, method: Method): Method {
  const isImmediate = IMMEDIATE.test(name);
  return function (...args) {
    const { hooks, chain } = links.get(this)!;
    const call: Call = { method: name, args, isImmediate, isChained: !!chain };
    const make = method.bind(this, ...args);
    const conclude = async (first: unknown): Promise<unknown> =>
      (await hooks.conclude(call)) && isImmediate ? make() : first;
    // A bare chain of promises leaves no frame of ours on the stack, so traces and errors show the user's line.
    const run = (): Promise<unknown> =>
      hooks
        .prepare(call)
        .then(make)
        .then(conclude, (error: Error) => hooks.fail(call, error).then(() => Promise.reject(error)));
    const go = (other: Locator | undefined): unknown => (other ? invoke(chain?.(other) ?? other, name, args) : run());
    const other = hooks.redirect?.(call);
    return other instanceof Promise ? other.then(go) : go(other);
  };
}

/** `expect` calls this private method. Without it, an assertion would look only in the locator's own document. */
function hookedAssertion(method: Method): Method {
  return function (expression, options) {
    const { hooks, chain } = links.get(this)!;
    if (!hooks.assert) return method.call(this, expression, options);
    const attempt: Assertion = (base, timeout) =>
      method.call(base ? (chain?.(base) ?? base) : this, expression, { ...(options as object), timeout }) as never;
    return hooks.assert(
      { method: 'expect', args: [expression, options], isImmediate: false, isChained: !!chain },
      attempt,
    );
  };
}

function invoke(locator: Locator, name: string, args: unknown[]): unknown {
  return (locator as unknown as Methods)[name]!.apply(locator, args);
}
