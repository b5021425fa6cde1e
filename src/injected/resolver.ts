// Picks the way to answer each type of query.
import { explainDataMiss, findData, healData } from '../heal/data/index.js';
import { healField } from '../heal/field.js';
import { explainMiss, findExact, findHealed, type Healed } from '../heal/index.js';
import { explainFieldMiss, findField } from '../resolve/captions/index.js';
import type { Query } from '../resolve/query.js';
import { explainScopeMiss, findScope } from '../resolve/scopes/index.js';
import type { Root } from '../tree/nodes.js';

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
