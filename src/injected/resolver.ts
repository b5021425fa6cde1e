// Picks the way to answer each type of query.
import { explainDataMiss, findData, healData } from '../heal/data/index.js';
import { healField, proposeFields } from '../heal/field.js';
import { explainMiss, findExact, findHealed, findProposed, type Healed } from '../heal/index.js';
import { addOutlines } from '../heal/outline/evidence.js';
import { examplesFor, explainFieldMiss, findField } from '../resolve/captions/index.js';
import type { Filter, Query, RuleQuery } from '../resolve/query.js';
import { explainRelations, findRelated } from '../resolve/relations.js';
import { explainScopeMiss, findScope } from '../resolve/scopes/index.js';
import type { Root } from '../tree/nodes.js';
import { isInArea, rootOf, type Area } from '../view/area.js';
import { setTestIdAttribute } from '../view/test-id.js';

export interface Resolver {
  find(area: Area, accepts?: Filter): Element[];
  /** For when `find` has missed. Absent where nothing was recorded to heal by. */
  heal?(area: Area): Healed | undefined;
  /** For when `heal` has refused. */
  propose?(area: Area): Healed[];
  explainMiss(area: Area): string;
}

export function resolverFor(query: Query): Resolver {
  if ('outlines' in query) addOutlines(query.outlines);
  const plain = plainResolverFor(query);
  const { relations, purpose, index, type } = query;
  if (!relations?.length) return plain;
  const keepsAll = purpose === 'count' || index !== undefined || type === 'text';
  return {
    find: (area) => findRelated(relations, area, (accepts) => plain.find(area, accepts), keepsAll),
    explainMiss: (area) => (plain.find(area).length ? explainRelations(relations, area) : plain.explainMiss(area)),
  };
}

function plainResolverFor(query: Query): Resolver {
  if (query.type === 'rule') return ruleResolver(query);
  if (query.type !== 'field')
    return {
      find: (area, accepts) => findScope(query, area, accepts),
      explainMiss: (area) => explainScopeMiss(query, area),
    };
  const isRecorded = query.rules.some(({ examples }) => examplesFor(query, examples).length);
  return {
    find: (area, accepts) => findField(query, area, accepts),
    heal: isRecorded ? (area) => healWithin(area, (root) => healField(query, root)) : undefined,
    propose: isRecorded ? (area) => within(area, proposeFields(query, rootOf(area))) : undefined,
    explainMiss: (area) => explainFieldMiss(query, area),
  };
}

function ruleResolver({ rule, values, testId }: RuleQuery): Resolver {
  const isData = rule.kind === 'value' || rule.kind === 'record';
  return {
    find(area, accepts = () => true) {
      if (testId) setTestIdAttribute(testId);
      const root = rootOf(area);
      const isTaken: Filter = (element) => (area.nodes[0] === root || isInArea(element, area)) && accepts(element);
      return isData ? findData(rule, root).filter(isTaken) : findExact(rule, root, values, isTaken);
    },
    heal: (area) => healWithin(area, (root) => (isData ? healData(rule, root) : findHealed(rule, root, values))),
    propose: (area) => (isData ? [] : within(area, findProposed(rule, rootOf(area), values))),
    explainMiss: (area) => (isData ? explainDataMiss(rule, rootOf(area)) : explainMiss(rule, rootOf(area), values)),
  };
}

function healWithin(area: Area, heal: (root: Root) => Healed | undefined): Healed | undefined {
  const healed = heal(rootOf(area));
  return healed && within(area, [healed])[0];
}

function within(area: Area, candidates: Healed[]): Healed[] {
  return candidates.filter(({ elements }) => elements.every((element) => isInArea(element, area)));
}
