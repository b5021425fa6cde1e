// Says how a query stands: what it finds, whether that can be used, and where else it may be.
import type { Query } from '../resolve/query.js';
import { thingsIn, type Area } from '../view/area.js';
import { tablesIn } from '../view/drawn-table.js';
import { faceOf, isShown } from '../view/faces.js';
import { frameNamesOf, framesIn } from '../view/frames.js';
import { clearPointOf, isInteractive, looksClickable } from '../view/pointer.js';
import { isField } from '../view/role.js';
import { isBehindLayer, isDisabled } from '../view/usable.js';
import { scrollerOf } from '../view/virtual.js';
import { isRendered } from '../view/visibility.js';
import type { Resolution } from './lookup.js';
import type { Standing, Status, StatusRequest } from './protocol.js';
import * as readers from './readers/index.js';

export function statusOf(
  query: Query,
  { state, elements, needsMemory }: Resolution,
  area: Area,
  request: StatusRequest,
): Status {
  const { reader, argument, explore } = request;
  const things = thingsIn(elements).map(([first]) => first!);
  const first = things.find(isShown) ?? things[0];
  const standing = first ? standingOf(first, query) : 'missing';
  const isHost = !!first && (query.type === 'field' || query.type === 'only') && first.localName === 'iframe';
  const looksFurther = explore === 'always' || (explore === 'unlessUsable' && (standing !== 'usable' || isHost));
  const frames = looksFurther ? framesIn(area) : [];
  return {
    state,
    needsMemory,
    url: state === 'healed' ? location.href : undefined,
    standing,
    count: things.length,
    results: reader && !isHost ? things.map((thing) => read(reader, thing, argument)) : [],
    point: query.purpose === 'act' && things.length === 1 && query.type !== 'field' ? clearPointOf(first!) : undefined,
    frames: frames.map((frame) => ({
      name: frameNamesOf(frame)[0],
      isCovered: isBehindLayer(frame),
      holdsField: isHost && things.includes(frame),
    })),
    hasVirtualRows:
      looksFurther &&
      (standing === 'missing' || explore === 'always') &&
      query.type !== 'field' &&
      tablesIn(area).some(scrollerOf),
  };
}

export function read(reader: string, element: Element, argument: unknown): unknown {
  return (readers as Record<string, (element: Element, argument: never) => unknown>)[reader]!(
    element,
    argument as never,
  );
}

function standingOf(element: Element, query: Query): Standing {
  if (!isShown(element)) return isRendered(element) ? 'unseen' : 'hidden';
  if (isBehindLayer(faceOf(element) ?? element)) return 'covered';
  if (query.purpose === 'act' && isDisabled(element)) return 'disabled';
  const isPlain = query.type === 'named' && !isInteractive(element) && !looksClickable(element) && !isField(element);
  return isPlain && query.purpose === 'act' ? 'plain' : 'usable';
}
