// The part of a document that a value is read from: the page, or one record.
import type { Span } from '../../rule/data.js';
import type { Path, Step } from '../../rule/path.js';
import type { Json } from '../../tree/json.js';
import { ancestorsOf, descendantsOf, isElement, isWithin, parentOf, type Root } from '../../tree/nodes.js';
import { gridOf, isTable, type Grid } from '../../view/table.js';
import { follow, matcher, passes } from '../match.js';

const ENDS_RUN = /^(footer|nav)$/;
const HEADING = /^h[1-6]$/;

export interface Region {
  /** The scope of a page, the element of a record, or the first element of a run. */
  root: Root;
  /** Paths are matched as in CSS, and not walked down from `root`. */
  page?: true;
  /** The sibling nodes of a record with no wrapper. They count as the children of one. */
  run?: Node[];
  /** The run is the cells of a table's column. */
  isColumn?: true;
  /** For a record in JSON: its item. `root` is then the element that holds the JSON. */
  item?: Json;
  elements?: Element[];
}

/** One region for each record, given the records' outer or first elements. */
export function regionsOf(elements: Element[], span?: Span, outer?: Region): Region[] {
  if (!span) return elements.map((root) => ({ root }));
  if (span === 'column') return columnsOf(elements);
  const starts = new Set(span === true ? elements : []);
  const taken = new Set<Node>();
  return elements.flatMap((root) => {
    if (taken.has(root)) return [];
    const run: Node[] = [root];
    let left = span === true ? Infinity : span - 1;
    for (let node = root.nextSibling; node; node = node.nextSibling) {
      if (outer?.run && !holds(outer, node)) break;
      if (isElement(node) && (!left-- || starts.has(node) || endsRun(node, root))) break;
      run.push(node);
      taken.add(node);
    }
    return { root, run };
  });
}

function columnsOf(cells: Element[]): Region[] {
  const grids = new Map<Element, Grid>();
  return cells.flatMap((root) => {
    const table = ancestorsOf(root).find(isTable);
    if (!table) return [];
    if (!grids.has(table)) grids.set(table, gridOf(table));
    const { rows, cells: lines } = grids.get(table)!;
    const x = lines[rows.indexOf(parentOf(root)!)]?.indexOf(root) ?? -1;
    return { root, run: [...new Set(lines.flatMap((line) => line[x] ?? []))], isColumn: true };
  });
}

function endsRun({ localName: tag }: Element, { localName: first }: Element): boolean {
  return ENDS_RUN.test(tag) || (HEADING.test(tag) && HEADING.test(first) && tag <= first);
}

export function locate(path: Path, region: Region): Element[] {
  const { root, page, run } = region;
  if (page) return elementsOf(region).filter(matcher(path));
  if (!run) {
    // Most fields begin with a step down, and share the record's list of elements.
    const [step, ...rest] = path as [Step, ...Path];
    if (step.axis) return follow(path, root as Element);
    const heads = elementsOf(region).filter((element) => element !== root && passes(element, step));
    if (!rest.length || !heads.length) return heads;
    return heads.length > 1 ? follow(path, root as Element) : follow(rest, heads[0]!);
  }
  const [{ nth, ...first }, ...rest] = path as [Path[0]];
  let reached: Element[];
  if (first.axis === 'child') {
    const members = run.filter(isElement).filter(({ localName }) => !nth || !first.tag || localName === first.tag);
    const placed = nth && members.at(nth > 0 ? nth - 1 : nth);
    reached = members.filter((member) => (!nth || member === placed) && passes(member, first));
  } else reached = elementsOf(region).filter((element) => passes(element, path[0]!));
  return rest.length
    ? [...new Set(reached.flatMap((element) => follow(rest, element)))].filter((found) => holds(region, found))
    : reached;
}

/** In document order. The list is kept, since every way goes through it. */
export function elementsOf(region: Region): Element[] {
  if (region.elements) return region.elements;
  const elements: Element[] = [];
  for (const top of region.run?.filter(isElement) ?? [region.root]) {
    if (isElement(top)) elements.push(top);
    descendantsOf(top, elements);
  }
  return (region.elements = elements);
}

export function holds({ root, run }: Region, node: Node): boolean {
  return (run ?? [root]).some((outer) => isWithin(node, outer));
}
