// Lets Likewise step in before and after the calls of a real Playwright locator, and of those chained from it.
import type { Locator } from '@playwright/test';

/** Calls that answer from the page as it is, and never retry. */
const IMMEDIATE = 'all allInnerTexts allTextContents count elementHandles evaluateAll isHidden isVisible'.split(' ');
const WAITING = (
  'ariaSnapshot blur boundingBox check click dblclick dispatchEvent dragTo drop elementHandle evaluate evaluateHandle ' +
  'fill focus getAttribute hover innerHTML innerText inputValue isChecked isDisabled isEditable isEnabled press ' +
  'pressSequentially screenshot scrollIntoViewIfNeeded selectOption selectText setInputFiles tap textContent type ' +
  'uncheck waitFor'
).split(' ');
const CHAINING = /^(and|describe|filter|first|getBy\w+|last|locator|nth|or|visible)$/;

export interface LocatorHooks {
  /** Runs before each call. `immediate` calls do not wait for their element. */
  prepare(immediate: boolean): Promise<void>;
  /** Runs after each call that succeeds. True if the element was withheld from it, so that it has to be made again. */
  conclude(): Promise<boolean>;
  /** Runs after each call that fails, and may reword the error. */
  fail(error: Error): Promise<void>;
}

type Method = (this: Locator, ...args: unknown[]) => unknown;

const hooksByLocator = new WeakMap<object, LocatorHooks>();
const prototypes = new WeakMap<object, object>();

export function withHooks(locator: Locator, hooks: LocatorHooks): Locator {
  if (!hooksByLocator.has(locator)) {
    const original = Object.getPrototypeOf(locator) as Record<string, Method>;
    if (!prototypes.has(original)) prototypes.set(original, hookedPrototype(original));
    Object.setPrototypeOf(locator, prototypes.get(original)!);
  }
  hooksByLocator.set(locator, hooks);
  return locator;
}

export function hooksOf(locator: object): LocatorHooks | undefined {
  return hooksByLocator.get(locator);
}

/** Takes the hooks off a locator that was chained for Likewise's own use. */
export function withoutHooks(locator: Locator): Locator {
  if (hooksByLocator.delete(locator))
    Object.setPrototypeOf(locator, Object.getPrototypeOf(Object.getPrototypeOf(locator)));
  return locator;
}

function hookedPrototype(original: Record<string, Method>): object {
  const prototype = Object.create(original) as Record<string, Method>;
  for (const name of Object.getOwnPropertyNames(original)) {
    if (CHAINING.test(name))
      prototype[name] = function (...args) {
        return withHooks(original[name]!.apply(this, args) as Locator, hooksByLocator.get(this)!);
      };
    else if (IMMEDIATE.includes(name) || WAITING.includes(name))
      prototype[name] = function (...args) {
        const hooks = hooksByLocator.get(this)!;
        const immediate = IMMEDIATE.includes(name);
        const call = original[name]!.bind(this, ...args);
        const conclude = async (first: unknown): Promise<unknown> => {
          const result = (await hooks.conclude()) && immediate ? await call() : first;
          return name === 'all' ? (result as Locator[]).map((each) => withHooks(each, hooks)) : result;
        };
        // A bare chain of promises leaves no frame of ours on the stack, so traces and errors show the user's line.
        return hooks
          .prepare(immediate)
          .then(call)
          .then(conclude, (error: Error) => hooks.fail(error).then(() => Promise.reject(error)));
      };
  }
  return prototype;
}
