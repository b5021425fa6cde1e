// Reads a list or record rule from XML that is too large to hold.
import type { ParseOptions } from '../document/html.js';
import { streamXml } from '../xml/stream.js';
import { extractFrom, type Data } from '../extract/extract.js';
import { matcher } from '../resolve/match.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Path, Test } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import { documentOf } from '../tree/nodes.js';

/** Yields what each record gives. Nothing is healed, since a heal has to see the whole document. */
export async function* streamRows(
  rule: Rule,
  chunks: AsyncIterable<Uint8Array>,
  where: ParseOptions,
): AsyncGenerator<Data> {
  const opening = openingOf(rule);
  if (!opening)
    throw new LikewiseError(
      `${quote(rule.name)} cannot be streamed. That takes a list or record rule that knows its items by their own and their ancestors' names and attributes.`,
    );
  for await (const record of streamXml(chunks, (element) => matcher(opening)(element), where))
    yield extractFrom(rule, documentOf(record)).data;
}

export function canStream(rule: Rule): boolean {
  return !!openingOf(rule);
}

/** The part of the rule's selector that can be judged at an item's opening tag, if the rest concerns only its inside. */
function openingOf(rule: Rule): Path | undefined {
  const list = rule.kind === 'list' ? rule : rule.kind === 'record' && !rule.span ? rule.container : undefined;
  const [path] = list?.selectors ?? [];
  if (!path || list!.selectors.length > 1) return undefined;
  const { text: _text, ownText: _own, heading: _heading, has = [], not = [], ...last } = path.at(-1)!;
  const opening = [...path.slice(0, -1), last];
  const staysInside = [{ has, not }, ...(list!.except ?? [])].every(looksInside);
  const isPlain = opening.every(
    ({ axis = 'child', ...test }) =>
      (axis === 'child' || axis === 'descendant') &&
      Object.keys(test).every((key) => /^(tag|anyNamespace|attrs|classes|classPrefixes)$/.test(key)),
  );
  return staysInside && isPlain ? opening : undefined;
}

function looksInside({ nth, caption, has = [], not = [], anyOf = [] }: Test): boolean {
  const leadsIn = ([first]: Path): boolean => first!.axis === undefined || first!.axis === 'child';
  return nth === undefined && caption === undefined && has.every(leadsIn) && [...not, ...anyOf].every(looksInside);
}
