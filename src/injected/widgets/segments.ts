// The parts of a date or time field that is drawn as one spin button for each.
import { selectDrawn } from '../../tree/drawn.js';
import { controlOf, SEGMENT } from './kind.js';

export type SegmentName = 'year' | 'month' | 'day' | 'hour' | 'hour12' | 'minute' | 'second' | 'half';

const LONGEST_MONTH = 31;
const SHORTEST_MONTH = 28;

/** Their labels are in the page's language, so they are told by their ranges. */
export function segmentNamesOf(field: Element): SegmentName[] {
  const maxima = selectDrawn(controlOf(field), SEGMENT).map((segment) => Number(segment.getAttribute('aria-valuemax')));
  const isMinutes = (index: number): boolean => maxima[index] === 59;
  return maxima.map((max, index) => {
    if (isMinutes(index)) return isMinutes(index - 1) ? 'second' : 'minute';
    if (isMinutes(index + 1)) return max === 12 ? 'hour12' : 'hour';
    if (isMinutes(index - 1) && max <= 12 && maxima.slice(0, index).includes(12)) return 'half';
    return max > LONGEST_MONTH ? 'year' : max >= SHORTEST_MONTH ? 'day' : 'month';
  });
}
