// Picks the way to answer each type of query.
import type { Root } from '../tree/nodes.js';
import { explainFieldMiss, findField, healField } from './captions/index.js';
import { explainDataMiss, findData, healData } from './data/index.js';
import { explainMiss, findExact, findHealed, type Healed } from './heal/index.js';
import type { Query } from './query.js';
import { explainScopeMiss, findScope } from './scopes/index.js';

export interface Resolver {
  find(root: Root): Element[];
  /** For when `find` has missed. */
  heal?(root: Root): Healed | undefined;
  explainMiss(root: Root): string;
}

export function resolverFor(query: Query): Resolver {
  if (query.type === 'field')
    return {
      find: (root) => findField(query, root),
      heal: (root) => healField(query, root),
      explainMiss: (root) => explainFieldMiss(query, root),
    };
  if (query.type !== 'rule')
    return { find: (root) => findScope(query, root), explainMiss: (root) => explainScopeMiss(query, root) };
  const { rule, values } = query;
  if (rule.kind === 'value' || rule.kind === 'record')
    return {
      find: (root) => findData(rule, root),
      heal: (root) => healData(rule, root),
      explainMiss: (root) => explainDataMiss(rule, root),
    };
  return {
    find: (root) => findExact(rule, root, values),
    heal: (root) => findHealed(rule, root, values),
    explainMiss: (root) => explainMiss(rule, root, values),
  };
}
