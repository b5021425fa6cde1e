// Looks for a query in its scope's document, and in every frame that is seen there.
import { errors } from '@playwright/test';
import type { Standing, Status } from '../../injected/protocol.js';
import type { Query } from '../../resolve/query.js';
import { quote } from '../../rule/error.js';
import { requestStatus, type StatusOptions } from '../engine/client.js';
import { selectorFor } from '../engine/register.js';
import { pageOf, type Scope } from '../scope.js';
import { withoutHooks } from './hooks.js';

/** The best first. */
const STANDINGS: Standing[] = ['usable', 'plain', 'disabled', 'covered', 'unseen', 'hidden', 'missing'];
/** How long a frame may take to answer: one that may never load, and any other. */
const FRAME_TIMEOUT_MS = { unloaded: 1000, loaded: 10_000 };
const ONLY_FIELD: Query = { type: 'only', kind: 'field' };

/** How a query stands in one document. */
export interface Finding extends Status {
  scope: Scope;
  query: Query;
  /** The names of the frames that lead to it, the outermost first. A frame may have none. */
  path: (string | undefined)[];
}

/** The scope's own document comes first. Only there may a rule heal, and nothing heals if a frame has it as it is. */
export async function lookAround(
  scope: Scope,
  query: Query,
  subject: string,
  options: StatusOptions = {},
): Promise<Finding[]> {
  if ('heal' in query && query.heal && pageOf(scope).frames().length > 1) {
    const exact = await lookIn(
      scope,
      withoutHealing(query),
      subject,
      { ...options, until: undefined, sight: undefined },
      [],
    );
    // A sighting is taken only once, so it must not be in an answer that is thrown away.
    if (exact.slice(1).some(({ count }) => count)) {
      const [own, ...framed] = options.sight
        ? await lookIn(scope, withoutHealing(query), subject, { ...options, until: undefined }, [])
        : exact;
      return [{ ...own!, query }, ...framed];
    }
  }
  return lookIn(scope, query, subject, options, []);
}

/** Those that stand best. The outer document beats its frames; several frames are a tie. */
export function bestFindings(findings: Finding[]): Finding[] {
  const rankOf = ({ standing, path }: Finding): number => STANDINGS.indexOf(standing) * 100 + path.length;
  const least = Math.min(...findings.map(rankOf));
  return findings.filter((finding) => rankOf(finding) === least);
}

export function describeFrame({ path }: Finding): string {
  return path
    .map((name) => (name ? `the ${quote(name)} frame` : 'a frame with no name'))
    .reverse()
    .join(' in ');
}

async function lookIn(
  scope: Scope,
  query: Query,
  subject: string,
  options: StatusOptions,
  path: Finding['path'],
): Promise<Finding[]> {
  const status = await requestStatus(scope, query, subject, { explore: 'unlessUsable', ...options });
  const page = pageOf(scope);
  const mayNeverLoad = page.frames().some((frame) => !frame.url());
  const timeout = mayNeverLoad ? FRAME_TIMEOUT_MS.unloaded : FRAME_TIMEOUT_MS.loaded;
  const inFrames = status.frames.map(async ({ name, isCovered, holdsField }, i) => {
    const frame = withoutHooks(scope.locator(selectorFor({ type: 'frames', index: i })))
      .describe(`${name ? quote(name) : 'a'} frame`)
      .contentFrame();
    const look = (inner: Query): Promise<Finding[]> =>
      lookIn(frame, inner, subject, { ...options, until: undefined, timeout }, [...path, name]);
    try {
      // What is remembered names its own document, so that may be a frame.
      const inner = 'memory' in query && query.memory ? query : withoutHealing(query);
      const inHost = { ...withoutHealing(query), index: undefined, relations: undefined, memory: undefined };
      let found = await look(holdsField ? inHost : inner);
      if (holdsField && !found.some(({ count }) => count))
        found = await look({ ...ONLY_FIELD, purpose: query.purpose });
      return found.map((one): Finding =>
        isCovered && STANDINGS.indexOf(one.standing) < STANDINGS.indexOf('covered')
          ? { ...one, standing: 'covered' }
          : one,
      );
    } catch (error) {
      // A frame that has loaded nothing, or has just been removed, shows nothing.
      if (
        (error instanceof errors.TimeoutError && (mayNeverLoad || !(await frame.owner().count()))) ||
        /detached/.test(String(error))
      )
        return [];
      throw error;
    }
  });
  // The caption of a frame names the control inside it, and the frame itself is no match.
  const isHost = status.frames.some(({ holdsField }) => holdsField);
  const own: Finding = { ...status, scope, query, path, ...(isHost && { standing: 'missing', count: 0 }) };
  return [own, ...(await Promise.all(inFrames)).flat()];
}

function withoutHealing(query: Query): Query {
  return 'heal' in query ? { ...query, heal: undefined } : query;
}
