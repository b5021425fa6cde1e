// Calls the functions of a bundled script inside a page.
import { errors, type ElementHandle, type Frame, type JSHandle, type Locator } from '@playwright/test';
import { pageScript } from '../../project/package-files.js';
import { LikewiseError } from '../../rule/error.js';
import { testIdAttributeOf } from '../settings.js';
import { withBuiltIns } from './built-ins.js';

const ELEMENT_TIMEOUT_MS = 10_000;
const PAGE_CHANGED =
  /context was destroyed|context they were created|Cannot find context|detached|is disposed|no such (handle|node)/i;

/** A page's argument as Node passes it: with a handle in the place of each node. */
type Handles<T> = T extends Node ? JSHandle : T extends object ? { [Key in keyof T]: Handles<T[Key]> } : T;

type Arguments<Tool> = Tool extends (...args: infer Args) => unknown ? Handles<Args> : never;
type Result<Tool> = Tool extends (...args: never[]) => infer Value ? Awaited<Value> : never;

export type PageTools<Tools> = <Name extends keyof Tools & string>(
  frame: Frame,
  name: Name,
  ...args: Arguments<Tools[Name]>
) => Promise<Result<Tools[Name]>>;

/** `Tools` is the module type of `src/injected/SCRIPT.entry.ts`. The script is held by a handle, out of the page's reach. */
export function pageTools<Tools>(script: string): PageTools<Tools> {
  const installed = new WeakMap<Frame, JSHandle>();
  return async (frame, name, ...args) => {
    const call = (tools: JSHandle): Promise<Outcome> =>
      tools.evaluate(callTool, { name, args: args as unknown[], testId: testIdAttributeOf(frame.page()) });
    const known = installed.get(frame);
    // After a navigation the handle is stale, and the script has to be installed again.
    let outcome = known && (await call(known).catch(() => undefined));
    try {
      if (!outcome) {
        const tools = await frame.evaluateHandle(`({ tools: ${pageScript(script)}, shield: ${String(withBuiltIns)} })`);
        installed.set(frame, tools);
        outcome = await call(tools);
      }
    } catch (cause) {
      if (!PAGE_CHANGED.test(String(cause))) throw cause;
      throw new LikewiseError('The page navigated while Likewise read it. Wait for it to load, and try again.', {
        cause,
      });
    }
    if (outcome.refusal !== undefined) throw new LikewiseError(outcome.refusal);
    return outcome.value as never;
  };
}

interface Outcome {
  value?: unknown;
  refusal?: string;
}

interface Installed {
  tools: Record<string, (...args: unknown[]) => unknown>;
  shield: typeof withBuiltIns;
}

async function callTool(
  { tools, shield }: Installed,
  { name, args, testId }: { name: string; args: unknown[]; testId?: string },
): Promise<Outcome> {
  if (Object.keys(Object.create({ inherited: 1 }) as object).length)
    return { refusal: 'A script of the page has replaced Object.keys with a faulty one. Block it with `page.route`.' };
  if (testId) tools.setTestIdAttribute?.(testId);
  try {
    return { value: await shield(() => tools[name]!(...args)) };
  } catch (error) {
    if ((error as Error).name !== 'LikewiseError') throw error;
    return { refusal: (error as Error).message };
  }
}

export interface Held {
  handle: ElementHandle;
  frame: Frame;
}

/** Runs `work` with the one element of each locator. */
export async function withElements<T>(locators: Locator[], work: (held: Held[]) => Promise<T>): Promise<T> {
  const outcomes = await Promise.allSettled(locators.map(hold));
  try {
    return await work(
      outcomes.map((outcome) => {
        if (outcome.status === 'rejected') throw outcome.reason;
        return outcome.value;
      }),
    );
  } finally {
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') outcome.value.handle.dispose().catch(() => {});
  }
}

async function hold(locator: Locator): Promise<Held> {
  if (typeof locator?.elementHandle !== 'function')
    throw new LikewiseError("An example must be a Playwright locator, such as page.getByText('Buy').");
  try {
    const handle = (await locator.elementHandle({ timeout: ELEMENT_TIMEOUT_MS }))!;
    const page = locator.page();
    return { handle, frame: (page.frames().length > 1 && (await handle.ownerFrame())) || page.mainFrame() };
  } catch (cause) {
    if (cause instanceof errors.TimeoutError)
      throw new LikewiseError(`The example ${String(locator)} finds nothing. Open the page that shows it.`, { cause });
    if (!String(cause).includes('strict mode violation')) throw cause;
    throw new LikewiseError(`The example ${String(locator)} finds several elements. Narrow it to one.`, { cause });
  }
}
