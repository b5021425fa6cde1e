// The query for a field: its caption, the captions that stand for it, and the learned layouts.
import { captionKey } from '../resolve/captions/normalize.js';
import type { Query } from '../resolve/query.js';
import type { ElementRule } from '../rule/element.js';
import { LikewiseError } from '../rule/error.js';
import { holesOf, lookUp } from '../rule/names.js';
import type { Session } from './session.js';

export function fieldQuery({ store, healing, options }: Session, caption: string): Query {
  if (typeof caption !== 'string' || !caption.trim())
    throw new LikewiseError("A field needs a caption: rules.field(page, 'Email').");
  const all = store.all();
  const key = captionKey(caption);
  const own = lookUp(
    all.filter((rule) => rule.kind === 'element'),
    caption,
  );
  if (own?.rule.kind === 'element' && mayBeField(own.rule, key) && (own.values || !holesOf(own.rule.name).length))
    return { type: 'rule', rule: own.rule, values: own.values, heal: healing };

  const rules = all.filter((rule) => rule.kind === 'field');
  const groups = [
    ...rules.flatMap(({ name, aliases }) => (aliases ? [[name, ...aliases]] : [])),
    ...Object.entries(options.aliases ?? {}).map(([name, aliases]) => [name, ...aliases]),
  ];
  const others = groups.filter((group) => group.some((name) => captionKey(name) === key)).flat();
  const captions = [caption, ...new Set(others.filter((name) => captionKey(name) !== key))];
  return { type: 'field', captions, rules, heal: healing };
}

/** A button that reads "Search", or shows only an icon, shares its name with the field beside it and is not that field. */
function mayBeField({ fingerprints }: ElementRule, key: string): boolean {
  return (
    !fingerprints?.length ||
    fingerprints.some(({ tag, text, role = '' }) =>
      text
        ? captionKey(text) !== key || /^(label|select)$/.test(tag) || /box|radio|switch/.test(role)
        : !/^(button|link)$/.test(role),
    )
  );
}
