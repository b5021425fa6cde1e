// Finds the field rule that has a caption among its examples.
import { captionKey } from '../resolve/captions/normalize.js';
import type { FieldRule } from '../rule/field.js';
import type { Rule } from '../rule/rule.js';

/** The first of the captions that was recorded, and its rule. */
export function recordedCaption(rules: Rule[], captions: string[]): { rule: FieldRule; caption: string } | undefined {
  for (const caption of captions)
    for (const rule of rules)
      if (
        rule.kind === 'field' &&
        rule.examples?.some((example) => captionKey(example.caption) === captionKey(caption))
      )
        return { rule, caption };
  return undefined;
}
