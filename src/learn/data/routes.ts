// Proposes paths to an element: from a caption, from a name, and by its place.
import { elementsOf, type Region } from '../../resolve/data-region.js';
import { passes } from '../../resolve/match.js';
import type { Way } from '../../rule/data.js';
import type { Path, Step, Test } from '../../rule/path.js';
import { ancestorsOf, childrenOf, isElement, parentOf } from '../../tree/nodes.js';
import { captionOf, headingOf, textOf } from '../../tree/text.js';
import { isGenerated } from '../../tree/tokens.js';
import { costOf } from '../constraints.js';
import { tagOf, testOf } from '../describe.js';
import { combine, conditionsOf, distinct } from '../merge.js';
import { endsInColon, isCaptionLike } from './cuts.js';

/** How far above a value a caption still speaks of it. */
const CAPTION_LEVELS = 4;
const NAMED_ANCESTORS = 3;
const NAMES_PER_ELEMENT = 2;
const SPACERS = 2;
const NAMING_ATTRIBUTE = /^(id|name|itemprop|property|rel|role|type|data-[\w-]+)$/;
export const CAPTION_TAG = /^(th|dt|label|legend)$/;
const CAPTION_CLASS = /label|caption|key|term/i;
const TELLING_TAG = /^(h[1-6]|title|time|address|img|caption)$/;

export interface Route {
  by: NonNullable<Way['by']>;
  path?: Path;
}

/** The elements from the top of the region down to `element`. A record's own element is not among them. */
export function chainOf(element: Element, { root, page, run }: Region): Element[] {
  const chain = [element, ...ancestorsOf(element)].reverse();
  const top = chain.indexOf(run ? parentOf(root)! : (root as Element));
  return page ? chain : top < 0 ? [] : chain.slice(top + 1);
}

/** They need not take the element alone: the caller tries them, and narrows them with `settingsOf`. */
export function routesTo(element: Element, region: Region): Route[] {
  const chain = chainOf(element, region);
  if (!chain.length) return [{ by: 'name' }];
  const last = chain.length - 1;
  const names = namesOf(element);
  const bare = bareOf(element, region);
  const routes: Route[] = names.map((test) => ({ by: 'name', path: [test] }));
  // Where the element has a name, an element without that name is most likely something else.
  const isXml = !element.namespaceURI?.endsWith('/xhtml');
  const isNumbered = ({ attrs = {} }: Test): boolean => /\d/.test(JSON.stringify(attrs));
  const plain =
    (region.page ? !names.length : names.every(isNumbered)) || element.localName === 'h1' ? 'name' : 'place';
  if (TELLING_TAG.test(element.localName) || isXml || !region.page) routes.push({ by: plain, path: [bare] });

  const descend = (head: Path, from: number, by: Route['by']): void => {
    const steps = (options: Descent): Path => [...head, ...stepsDown(chain, from, region, options)];
    if (from === last) return void routes.push({ by, path: head });
    routes.push({ by, path: steps({ named: true }) });
    routes.push({ by: by === 'name' ? plain : by, path: steps({}) });
    const isFirst = by === 'caption' && textOf(chain[from]!).startsWith(textOf(element));
    routes.push({ by: isFirst ? by : 'place', path: steps({ places: 'start' }) });
    routes.push({ by: 'place', path: steps({ places: 'end' }) });
  };
  for (let at = last; at >= 0 && at > last - CAPTION_LEVELS; at--) {
    const captioned = captionedPath(chain[at]!, region);
    if (!captioned) continue;
    const isNext = textOf(chain[at]!).startsWith(textOf(element));
    descend(captioned.path, at, captioned.by === 'caption' && isNext ? 'caption' : 'neighbour');
    // What is a link in this cell may be bare text in the next.
    if (at < last && !names.length && textOf(chain[at]!) === textOf(element)) routes.push(captioned);
    if (captioned.by === 'caption' || !isNext) break;
  }
  const unit = element.nextElementSibling;
  // "3" above "Bathrooms".
  if (
    unit &&
    !unit.nextElementSibling &&
    isCaptionLike(textOf(unit)) &&
    !endsInColon(textOf(unit)) &&
    !captionOf(element)
  )
    routes.push({
      by: 'neighbour',
      path: [
        { ...tagOf(unit), text: textOf(unit) },
        { axis: 'previous', ...tagOf(element) },
      ],
    });
  const named = chain.flatMap((outer, at) => (at < last && namesOf(outer).length ? at : []));
  for (const at of named.slice(-NAMED_ANCESTORS).reverse()) {
    descend([namesOf(chain[at]!)[0]!], at, 'name');
    if (TELLING_TAG.test(element.localName)) routes.push({ by: plain, path: [namesOf(chain[at]!)[0]!, bare] });
  }
  for (let at = last - 1; at >= 0 && at > last - CAPTION_LEVELS; at--) {
    const headed = headedTest(chain[at]!, element);
    if (headed) descend([headed], at, 'neighbour');
  }
  descend([], -1, region.page ? 'place' : 'name');
  return distinct(routes);
}

/** A link goes by its own words, for the sake of its address. Beside other links, as "Next" is, nothing else tells it. */
export function labelRoutes(element: Element, region: Region): Route[] {
  const text = textOf(element);
  if (!chainOf(element, region).length || !(isCaptionLike(text) || /^[›»>→‹«<←]+$/.test(text))) return [];
  const item = parentOf(element)?.localName === 'li' ? parentOf(element)! : element;
  const isAmongLinks = [item.previousElementSibling, item.nextElementSibling].some(
    (other) => other?.localName === item.localName,
  );
  const isNameless = !namesOf(element).length && !namesOf(item).length;
  return [
    {
      by: region.page && isAmongLinks ? (isNameless ? 'caption' : 'name') : 'neighbour',
      path: [{ ...tagOf(element), text }],
    },
  ];
}

/** Tests of the element's ancestors, nearest first, that may tell it from its like elsewhere. */
export function settingsOf(element: Element, region: Region): Test[] {
  return chainOf(element, region)
    .slice(0, -1)
    .reverse()
    .flatMap((outer) => {
      const caption = captionOf(outer);
      const headed = [headedTest(outer, element), isCaptionLike(caption) && { ...tagOf(outer), caption }];
      return [...namesOf(outer), ...(region.page || endsInColon(caption + headingOf(outer)) ? headed : [])];
    })
    .filter((test) => !!test);
}

/** The element's tag with each of its best names. */
export function namesOf(element: Element): Test[] {
  return [...numberlessNameOf(element), ...conditionsOf(testOf(element))]
    .filter(({ attrs = {} }) =>
      Object.entries(attrs).every(
        ([name, match]) =>
          NAMING_ATTRIBUTE.test(name) &&
          match !== true &&
          !(
            name.startsWith('data-') &&
            (typeof match !== 'string' || /\d|^$/.test(match) || match === textOf(element))
          ),
      ),
    )
    .sort((a, b) => costOf(a) - costOf(b))
    .slice(0, NAMES_PER_ELEMENT)
    .map((test) => combine(tagOf(element), test));
}

/** `grid_ctl02_price` is `grid_ctl03_price` in the next row, so its last words are its name. */
function numberlessNameOf(element: Element): Test[] {
  const id = element.getAttribute('id') ?? '';
  const words = id.split(/\d+/).findLast((part) => /\p{L}{4}/u.test(part));
  if (!words || words === id || isGenerated(words)) return [];
  return [{ attrs: { id: id.startsWith(words) ? { starts: words } : { contains: words } } }];
}

/** In a record, having no class tells an element from the other fields of its tag. */
function bareOf(element: Element, region: Region): Test {
  const isClassed = (other: Element): boolean => other.localName === element.localName && other.hasAttribute('class');
  const tells = !region.page && !isClassed(element) && elementsOf(region).some(isClassed);
  return { ...tagOf(element), ...(tells && { not: [{ attrs: { class: true } }] }) };
}

interface Descent {
  named?: true;
  /** Count places where there are like siblings; the last such place from the `end`, if so asked. */
  places?: 'start' | 'end';
}

function stepsDown(chain: Element[], from: number, region: Region, { named, places }: Descent): Path {
  const below = chain.slice(from + 1);
  const likesOf = (element: Element): Element[] => {
    const siblings = region.run?.includes(element)
      ? region.run.filter(isElement)
      : childrenOf(parentOf(element) ?? element);
    return siblings.filter(({ localName }) => localName === element.localName);
  };
  const likes = below.map((element) => (places && parentOf(element) ? likesOf(element) : [element]));
  const turning = places === 'end' ? likes.findLastIndex(({ length }) => length > 1) : -1;
  return below.map((element, i): Step => {
    const index = likes[i]!.indexOf(element);
    const isLast = i === below.length - 1;
    const step: Step = {
      axis: 'child',
      ...((named && namesOf(element)[0]) || (isLast ? bareOf(element, region) : tagOf(element))),
    };
    if (!places || (likes[i]!.length < 2 && !isLast)) return step;
    return { ...step, nth: i === turning && index ? index - likes[i]!.length : index + 1 };
  });
}

function headedTest(outer: Element, element: Element): Test | undefined {
  const heading = headingOf(outer);
  const isApart = !textOf(element) || !heading.includes(textOf(element));
  return isApart && isCaptionLike(heading) ? { ...tagOf(outer), heading } : undefined;
}

/** The path to an element from the text before it, over any cell that holds only a colon or a space. */
function captionedPath(element: Element, region: Region): Required<Route> | undefined {
  if (element === region.root) return undefined;
  const tag = tagOf(element);
  const caption = captionOf(element);
  let label = element.previousElementSibling;
  if (/[\p{L}\d]/u.test(caption)) {
    if (!isCaptionLike(caption)) return undefined;
    while (label && !textOf(label)) label = label.previousElementSibling;
    if (label === region.root && !endsInColon(caption)) return undefined;
    const by = strengthOf(caption, label && textOf(label) === caption ? label : null, element);
    // The caption test looks past what is empty, so an empty value would hand over to the next element.
    const next: Path | undefined =
      label && label === element.previousElementSibling && textOf(label) === caption
        ? [
            { ...tagOf(label), text: caption },
            { axis: 'next', ...tag },
          ]
        : undefined;
    return by && { by, path: next ?? [{ ...tag, caption }] };
  }
  const steps: Path = [{ axis: 'next', ...tag }];
  for (; label && !/[\p{L}\d]/u.test(textOf(label)) && steps.length <= SPACERS; label = label.previousElementSibling)
    steps.unshift({ axis: 'next' });
  const text = label ? textOf(label) : '';
  const by = isCaptionLike(text) && strengthOf(text + caption, label, element);
  return by ? { by, path: [{ ...tagOf(label!), text }, ...steps] } : undefined;
}

function isStressed(element: Element): boolean {
  const inner = element.firstElementChild;
  return (
    /^(b|strong|h[2-6])$/.test(element.localName) || (!!inner && textOf(inner) === textOf(element) && isStressed(inner))
  );
}

/** Text before an element is a caption if the markup says so, and data if it is one of a run of like items. */
function strengthOf(text: string, label: Element | null, element: Element): 'caption' | 'neighbour' | undefined {
  if (endsInColon(text)) return 'caption';
  if (!label) return 'neighbour';
  if (CAPTION_TAG.test(label.localName) || CAPTION_CLASS.test(label.getAttribute('class') ?? '')) return 'caption';
  const likes = childrenOf(parentOf(label)!).filter(
    (other) => isStressed(other) && other.localName === label.localName,
  );
  if (likes.length > 1 && likes.includes(label) && !isStressed(element) && !namesOf(element).length) return 'caption';
  if (/^h[1-3]$/.test(label.localName)) return 'neighbour';
  const row = parentOf(element)!;
  const isPair = (outer: Element | null): boolean =>
    !!outer && childrenOf(outer).filter(textOf).length === 2 && passes(outer.firstElementChild!, tagOf(label));
  const rows = [row.previousElementSibling, row.nextElementSibling];
  if (isPair(row) && rows.some((other) => other?.localName === row.localName && isPair(other))) return 'caption';
  const isAlike =
    label.localName === element.localName && label.getAttribute('class') === element.getAttribute('class');
  return isAlike && element.localName !== 'td' ? undefined : 'neighbour';
}
