// The steps down from a region, or from an ancestor in it, to an element.
import { elementsOf, type Region } from '../../resolve/data/region.js';
import type { Path, Step, Test } from '../../rule/path.js';
import { ancestorsOf, childrenOf, isElement, parentOf } from '../../tree/nodes.js';
import { tagOf } from '../describe.js';
import { namesOf } from './names.js';

export interface Descent {
  named?: true;
  /** Count places where there are like siblings; the last such place from the `end`, if so asked. */
  places?: 'start' | 'end';
}

/** The elements from the top of the region down to `element`. A record's own element is not among them. */
export function chainOf(element: Element, { root, page, run }: Region): Element[] {
  const chain = [element, ...ancestorsOf(element)].reverse();
  if (page) return chain;
  const top = run ? chain.findIndex((outer) => run.includes(outer)) : chain.indexOf(root as Element);
  return top < 0 ? [] : chain.slice(run ? top : top + 1);
}

export function stepsDown(chain: Element[], from: number, region: Region, { named, places }: Descent): Path {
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

/** In a record, having no class tells an element from the other fields of its tag. */
export function bareOf(element: Element, region: Region): Test {
  const isClassed = (other: Element): boolean => other.localName === element.localName && other.hasAttribute('class');
  const tells = !region.page && !isClassed(element) && elementsOf(region).some(isClassed);
  return { ...tagOf(element), ...(tells && { not: [{ attrs: { class: true } }] }) };
}
