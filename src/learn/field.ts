// Learns how a page lays out its captions and controls.
import type { Field } from '../resolve/captions/index.js';
import type { Learned } from '../rule/common.js';
import type { FieldRule } from '../rule/field.js';

export function learnField(
  _previous: Learned<FieldRule> | undefined,
  _examples: Field[],
  _counterExamples: Element[],
): Learned<FieldRule> {
  return { kind: 'field' };
}
