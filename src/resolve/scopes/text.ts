// Finds a run of characters among all that the screen shows.
import { drawnParentOf } from '../../tree/drawn.js';
import { isElement, isText } from '../../tree/nodes.js';
import { literally } from '../../tree/text.js';
import { contentOf, elementsIn, type Area } from '../../view/area.js';
import { layOut } from '../../view/text.js';
import { seenLinesOf } from '../../view/visibility.js';

const INVISIBLE = '[\\u00ad\\u200b\\u200e\\u200f\\u2060\\ufeff]*';

/** The element in which each occurrence starts. With `firstOnly`, one is enough. Case and spacing make no difference. */
export function findText(text: string, area: Area, firstOnly: boolean): Element[] {
  const pattern = patternOf(text);
  const plain =
    firstOnly && textNodesIn(area).find((node) => node.data.search(pattern) >= 0 && isPlainlySeen(node, pattern));
  if (plain) return [drawnParentOf(plain)!];
  const { text: shown, runs } = layOut(contentOf(area), { from: 'screen', fields: 'untyped' });
  const starts = Array.from(shown.matchAll(pattern), ({ index }) => runs.find(({ end }) => index < end)!.node);
  return [...new Set(starts.map((node) => (isElement(node) ? node : drawnParentOf(node)!)))];
}

/** Where the text is in the markup and not on the screen, for an error to say. */
export function findUnseenText(text: string, area: Area): Element | undefined {
  const pattern = patternOf(text);
  const { text: content, runs } = layOut(contentOf(area), { from: 'content', fields: 'values' });
  const at = content.search(pattern);
  const node = at < 0 ? undefined : runs.find(({ end }) => at < end)!.node;
  return node && (isElement(node) ? node : drawnParentOf(node)!);
}

function patternOf(text: string): RegExp {
  const words = text.normalize().trim().split(/\s+/);
  const spell = (letter: string): string => {
    const parts = letter.normalize('NFD');
    return parts === letter ? literally(letter) : `(?:${letter}|${parts})`;
  };
  return new RegExp(words.map((word) => [...word].map(spell).join(INVISIBLE)).join('\\s+'), 'giu');
}

function textNodesIn(area: Area): Text[] {
  const found: Text[] = [];
  for (const element of elementsIn(area))
    for (let node = element.firstChild; node; node = node.nextSibling) if (isText(node)) found.push(node);
  return found;
}

/** The common case, which spares reading the whole page. */
function isPlainlySeen(node: Text, pattern: RegExp): boolean {
  const parent = drawnParentOf(node);
  return (
    !!parent &&
    seenLinesOf(node).length > 0 &&
    layOut([parent], { from: 'screen', limit: 10_000 }).text.search(pattern) >= 0
  );
}
