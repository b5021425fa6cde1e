// The classes and attributes that name an element in every record and on every page of its kind.
import type { Test } from '../../rule/path.js';
import { textOf } from '../../tree/text.js';
import { isGenerated } from '../../tree/tokens.js';
import { costOf } from '../constraints.js';
import { tagOf, testOf } from '../describe.js';
import { combine, conditionsOf } from '../merge.js';

const NAMES_PER_ELEMENT = 2;
const NAMING_ATTRIBUTE = /^(id|name|itemprop|property|rel|role|type|data-[\w-]+)$/;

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
