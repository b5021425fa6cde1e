// Evaluates XPath in a page, a frame or one of their elements.
import type { Locator } from '@playwright/test';
import type * as Tools from '../../injected/xpath.entry.js';
import { LikewiseError } from '../../rule/error.js';
import type { XPathOptions } from '../../xpath/evaluate.js';
import type { Findings } from '../../xpath/findings.js';
import { pageTools } from '../scripts/page-tools.js';
import type { Scope } from '../session.js';

const tools = pageTools<typeof Tools>('xpath');
const PASSING = /navigat|context was destroyed|detached/i;

/** What the XPath finds now, or why the scope cannot be searched yet. */
export async function findingsIn(scope: Scope, xpath: string, options: XPathOptions): Promise<Findings | string> {
  const whole = !('elementHandles' in scope);
  const handles = await (whole ? scope.locator(':root') : scope).elementHandles().catch(obstacleOf);
  if (typeof handles === 'string') return handles;
  try {
    const [handle] = handles;
    if (handles.length > 1)
      throw new LikewiseError(`${String(scope as Locator)} finds ${handles.length} elements. Narrow it to one.`);
    const frame = await handle?.ownerFrame();
    if (!handle || !frame) return whole ? 'The frame is not there.' : `${String(scope)} finds no element to search.`;
    return await tools(frame, 'inspect', handle, whole, xpath, options);
  } catch (error) {
    return obstacleOf(error);
  } finally {
    for (const handle of handles) handle.dispose().catch(() => {});
  }
}

function obstacleOf(error: unknown): string {
  if (!PASSING.test(String(error).split('\n')[0]!)) throw error;
  return 'The page was still navigating.';
}
