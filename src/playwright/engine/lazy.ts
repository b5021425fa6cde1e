// Registers a page script as a selector engine that costs a document nothing until it is asked.
import { selectors } from '@playwright/test';
import { pageScript } from '../../project/package-files.js';
import { withBuiltIns } from '../scripts/built-ins.js';

/**
 * The script exports `createEngine`, which gets `args`. Playwright parses every engine in every frame, in both its
 * worlds, so the script travels as a string. Playwright's own calls rest on `eval` too, so a page's CSP does not stop it.
 */
export function registerLazily(name: string, script: string, ...args: unknown[]): Promise<void> {
  const content = `(() => {
    let engine;
    const start = () => (engine ??= (0, eval)(${inAscii(pageScript(script))}).createEngine(...JSON.parse(${inAscii(JSON.stringify(args))})));
    const shield = ${String(withBuiltIns)};
    const queryAll = (root, body) => shield(() => start()(root, body));
    return { queryAll, query: (root, body) => queryAll(root, body)[0] };
  })()`;
  return selectors.register(name, { content }, { contentScript: true });
}

/** One wider character would double the size of Playwright's whole script, which this becomes a part of. */
function inAscii(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
