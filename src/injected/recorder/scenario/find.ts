// Finds what a step's words would find in this document, with the resolver that runs the step.
import { captionKey } from '../../../resolve/captions/normalize.js';
import type { FieldUse, Filter, Query, Relation } from '../../../resolve/query.js';
import { lookUp } from '../../../rule/names.js';
import { areaOf, thingsIn, type Area } from '../../../view/area.js';
import { framesIn } from '../../../view/frames.js';
import { DIRECTIONS, type Direction } from '../../../view/position.js';
import { perTick } from '../../../view/style.js';
import { resolverFor } from '../../resolver.js';
import { statusOf } from '../../status.js';
import type { Vocabulary, Wording, Words } from './protocol.js';

/** What the step does with the thing that it names. `text` is what `I should see` looks for. */
export interface Intent {
  kind: 'element' | 'field' | 'section' | 'text';
  purpose: 'act' | 'read';
  use?: FieldUse;
}

const SCOPE: Intent = { kind: 'section', purpose: 'read' };

/** The resolver reads the page once for each query object, and one name is tried in many scopes. */
const queries = perTick((_: Document) => new Map<string, Query>());

/** Nothing if the step would find none, or several, or might prefer something in a frame. */
export function findOne(
  { place, scopes }: Pick<Wording, 'place' | 'scopes'>,
  intent: Intent,
  vocabulary: Vocabulary,
): Element | undefined {
  let area = areaOf(document);
  const relations: Relation[] = [];
  for (const scope of scopes) {
    if (isDirection(scope.type)) relations.push({ direction: scope.type, anchor: scope.name! });
    else {
      const part = onlyMatch(queryOf(scope, SCOPE, vocabulary), area);
      if (!part) return undefined;
      area = areaOf(part);
    }
  }
  const query = queryOf(place, intent, vocabulary);
  return onlyMatch(query && relations.length ? { ...query, relations } : query, area);
}

/** What the words find in the area if only `accepts` counts, however well the rest fits them. */
export function findAmong(
  place: Words,
  intent: Intent,
  vocabulary: Vocabulary,
  area: Area,
  accepts?: Filter,
): Element[] {
  const query = queryOf(place, intent, vocabulary);
  return query ? resolverFor(query).find(area, accepts) : [];
}

function onlyMatch(query: Query | undefined, area: Area): Element | undefined {
  if (!query) return undefined;
  const all = thingsIn(resolverFor(query).find(area));
  const [thing, another] = query.index === undefined ? all : [all.at(query.index)];
  if (!thing || another) return undefined;
  const { standing } = statusOf(query, { state: 'exact', elements: thing }, area, { ask: 'status', about: '' });
  return standing === 'usable' || !mayBeInFrame(query, area) ? thing[0] : undefined;
}

/** A frame of another site cannot be read from here. */
function mayBeInFrame(query: Query, area: Area): boolean {
  return framesIn(area).some((frame) => {
    const inner = (frame as HTMLIFrameElement).contentDocument;
    if (!inner) return query.type !== 'rule';
    return resolverFor(query).find(areaOf(inner)).length > 0 || mayBeInFrame(query, areaOf(inner));
  });
}

/** Absent where it is not certain how the step would read the words. */
function queryOf(place: Words, intent: Intent, vocabulary: Vocabulary): Query | undefined {
  const known = queries(document);
  const key = JSON.stringify([place, intent, vocabulary.rules.length]);
  try {
    const query = !known.has(key) && plainQueryOf(place, intent, vocabulary);
    if (query) known.set(key, { ...query, purpose: intent.purpose, index: place.index });
    return known.get(key);
  } catch {
    // The name fits several rules.
    return undefined;
  }
}

function plainQueryOf(place: Words, intent: Intent, { rules, outlines, aliases }: Vocabulary): Query | undefined {
  const { type, name = '', kind, column = '' } = place;
  if (intent.kind === 'text') return { type: 'text', name };
  if (type === 'editor' || type === 'search box') return { type: 'only', kind: type };
  if (type === 'row') return { type, name };
  if (type === 'cell') return { type, name, column };
  if (kind === 'value') return { type: 'value', name };

  const ending = intent.kind === 'field' ? 'field' : kind;
  const full = ending && lookUp(rules, `${name} ${ending}`);
  const { rule, values } = full || lookUp(rules, name) || {};
  // Whether a rule of a shorter or longer name counts depends on what it was learned from.
  if (rule?.kind === 'element')
    return (kind && !full) || (intent.kind === 'field' && full && rule.name !== `${name} field`)
      ? undefined
      : { type: 'rule', rule, values, outlines };
  if (intent.kind === 'field') {
    const key = captionKey(name);
    const others = aliases.filter((group) => group.some((caption) => captionKey(caption) === key)).flat();
    const captions = [name, ...new Set(others.filter((caption) => captionKey(caption) !== key))];
    return { type: 'field', captions, rules: rules.filter((one) => one.kind === 'field'), use: intent.use };
  }
  if (rule) return undefined;
  if (type === 'frame') return { type: 'frames', name };
  return intent.kind === 'section' ? { type: 'section', name } : { type: 'named', name, kind };
}

function isDirection(type: string): type is Direction {
  return (DIRECTIONS as readonly string[]).includes(type);
}
