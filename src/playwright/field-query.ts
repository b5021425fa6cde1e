// The query for a field: its caption, the captions that stand for it, and the learned layouts.
import type { Query } from '../resolve/query.js';
import type { Session } from './session.js';

export function fieldQuery({ store, healing }: Session, caption: string): Query {
  const rules = store.all().filter((rule) => rule.kind === 'field');
  return { type: 'field', captions: [caption], rules, heal: healing };
}
