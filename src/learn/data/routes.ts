// Proposes paths to an element: from a caption, from a name, and by its place.
import type { Region } from '../../resolve/data/region.js';
import type { Way } from '../../rule/data.js';
import { hasNumberedAttribute } from '../../rule/path-tests.js';
import type { Path, Test } from '../../rule/path.js';
import { HTML_NAMESPACE } from '../../tree/namespaces.js';
import { parentOf } from '../../tree/nodes.js';
import { captionOf, headingOf, textOf } from '../../tree/text.js';
import { tagOf } from '../describe.js';
import { distinct } from '../merge.js';
import { captionedPath, endsInColon, headedTest, isCaptionLike } from './captions.js';
import { bareOf, chainOf, stepsDown, type Descent } from './descent.js';
import { namesOf } from './names.js';
import { sharesKind } from './pattern.js';

/** How far above a value a caption still speaks of it. */
const CAPTION_LEVELS = 4;
const NAMED_ANCESTORS = 3;
const TELLING_TAG = /^(h[1-6]|title|time|address|img|caption)$/;

export interface Route {
  by: NonNullable<Way['by']>;
  path?: Path;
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
  const isXml = element.namespaceURI !== HTML_NAMESPACE;
  const plain =
    (region.page ? !names.length : names.every(hasNumberedAttribute)) || element.localName === 'h1' ? 'name' : 'place';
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
    !captionOf(element) &&
    !(unit.localName === element.localName && sharesKind(unit, element))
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
