// The learners of values and records, for use inside a page.
import { learnDataRule, type DataKind, type DataLesson, type DataRule } from '../learn/data/index.js';

export function learn(
  kind: DataKind,
  previous: DataRule | undefined,
  scope: Element | undefined,
  lesson: Omit<DataLesson, 'root'>,
): DataRule {
  return learnDataRule(kind, previous, { ...lesson, root: scope ?? document });
}
