// The functions that we add to fontoxpath, or put in the place of its own.
import fontoxpath from 'fontoxpath';
import { literally, normalizeSpace } from '../tree/text.js';

export const FUNCTIONS_NAMESPACE = 'urn:likewise:xpath';

/** Each node's place among its siblings, kept for one evaluation. */
type Places = Map<Node, number>;

// Its own also collapses no-break spaces, which XPath and browsers leave alone.
define('normalize-space', ['xs:string'], 'xs:string', (_, text: string) => normalizeSpace(text));

// Its own takes no flags.
define(
  'matches',
  ['xs:string', 'xs:string', 'xs:string'],
  'xs:boolean',
  (_, text: string, pattern: string, flags: string) => {
    if (/[^smixq]/.test(flags)) throw new Error(`FORX0001: "${flags}" has flags other than s, m, i, x and q.`);
    const spaced = flags.includes('x') ? pattern.replace(/(\[(?:\\.|[^\]\\])*\])|\s/g, '$1') : pattern;
    const source = flags.includes('q') ? literally(pattern) : spaced;
    const hyphens = source.replace(/\\./g, (escape) => (escape === '\\-' ? '\\x2d' : escape));
    return new RegExp(hyphens, `u${[...new Set(flags.match(/[smi]/g))].join('')}`).test(text);
  },
);

// Its own sort walks all the siblings for each comparison, which takes half a minute on a list of 3,000.
define('in-order', ['node()*'], 'node()*', ({ currentContext }, nodes: Node[]) =>
  [...new Set(nodes)].sort((a, b) => compare(a, b, currentContext)),
);

function define(
  localName: string,
  parameters: string[],
  result: string,
  run: (context: { currentContext: Places }, ...args: never[]) => unknown,
): void {
  fontoxpath.registerCustomXPathFunction(
    { namespaceURI: FUNCTIONS_NAMESPACE, localName },
    parameters,
    result,
    run as never,
  );
}

function compare(a: Node, b: Node, places: Places): number {
  const [left, right] = [selfAndAncestorsOf(a), selfAndAncestorsOf(b)];
  while (left.length && left.at(-1) === right.at(-1)) [left, right].forEach((line) => line.pop());
  if (!left.length || !right.length) return left.length - right.length;
  return placeOf(left.at(-1)!, places) - placeOf(right.at(-1)!, places);
}

function selfAndAncestorsOf(node: Node): Node[] {
  const line = [];
  for (let at: Node | null = node; at; at = at.parentNode) line.push(at);
  return line;
}

function placeOf(node: Node, places: Places): number {
  if (!places.has(node)) for (const sibling of node.parentNode?.childNodes ?? [node]) places.set(sibling, places.size);
  return places.get(node)!;
}
