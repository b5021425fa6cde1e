// Finds the other records of a page from one example alone.
import { columnOf } from '../../resolve/data/table.js';
import { follow, passes } from '../../resolve/match.js';
import type { Path } from '../../rule/path.js';
import { ancestorsOf, classesOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { isCell } from '../constraints.js';
import { placeOf, stableClassesOf, tagOf } from '../describe.js';
import { namesOf } from './names.js';

/** How far above the nearest list of twins further lists like it are looked for, as in a grid's other rows. */
const OUTER_LEVELS = 2;

/** The elements that stand as the example does, and have most of its fields. */
export function twinsOf(example: Element, fields: Element[]): Element[] {
  const marks = fields
    .filter((field) => field !== example)
    .map((field) => namesOf(field).find(({ classes }) => classes) ?? tagOf(field));
  const hasFields = (other: Element): boolean => {
    const inside = descendantsOf(other);
    return marks.filter((mark) => inside.some((inner) => passes(inner, mark))).length >= marks.length / 2;
  };
  let twins: Element[] = [];
  let spare = OUTER_LEVELS;
  const grids = new Map();
  const path: Path = [];
  for (const at of [example, ...ancestorsOf(example)]) {
    const parent = parentOf(at);
    if (!parent || (twins.length && !spare--)) break;
    const step = { axis: 'child' as const, ...tagOf(at) };
    const classes = at === example || !twins.length ? [] : stableClassesOf(at);
    path.unshift({
      ...step,
      ...(classes.length && { classes }),
      ...(isCell(step) && (!marks.length || columnOf(at, grids)) && { nth: placeOf(at).nth }),
    });
    const found = ofItsKind(example, follow(path, parent).filter(hasFields));
    if (found.length > 1 && (!twins.length || classesOf(example).length || example.localName === 'td')) twins = found;
  }
  return twins.length > 1 ? twins : [];
}

/** A class that most of them have says what they are. One that few have is the example's own. */
function ofItsKind(example: Element, found: Element[]): Element[] {
  if (isStriped(found)) return found;
  const own = stableClassesOf(example);
  const akin = found.filter((other) => !own.length || classesOf(other).some((name) => own.includes(name)));
  const usual = own.filter((name) => akin.filter((other) => classesOf(other).includes(name)).length > akin.length / 2);
  return akin.filter((other) => usual.every((name) => classesOf(other).includes(name)));
}

/** Every other one has another class. */
function isStriped(elements: Element[]): boolean {
  const classes = elements.map((element) => element.getAttribute('class'));
  return elements.length > 3 && classes.every((own, i) => own === classes[i % 2]);
}
