// Pairs the phrases and controls that only their places tie together, all at once, so that none takes its neighbour's.
import { similarity } from '../similarity.js';
import { areAlike, attributeOf, closest, formOf, holds, homeOf } from './boxes.js';
import { RANK, type Claims } from './claims.js';
import { placeholderOf } from './declared.js';
import type { Box, Control, Phrase } from './outline.js';
import { isAside, leadsOn, looksOf, mainText } from './wording.js';

const GAIN = {
  pair: 10,
  ownBox: 3,
  ownLabel: 2,
  sameLine: 2,

  colonAfter: -9,
  heading: -6,
  outsideForm: -6,
  overSeveral: -1,
  hidden: -6,
};
/** Text boxes and selects have their caption first, toggles last. A row of like fields pays for the other way only once. */
const ODD_SIDE = { afterEntry: 4, afterEntryAmongOthers: 7, beforeToggle: 1 };
/** What a pair must gain when the control has no name, a name in an attribute, or a label already. */
const ENOUGH = { nameless: 2.5, named: 6, labelled: 14 };
/** A phrase this close to the best is a second caption of the same control. */
const RUNNER_UP = 3;
/** A colon or a star after a control speaks for the next control, not for this one. */
const LOOKS_AFTER = 3;
const FARTHEST_PHRASE = 5;
/** Not a sample value, such as an address or a number. */
const IN_WORDS = /^\p{L}[^@\d]*$/u;

interface Option {
  phrase?: Phrase;
  gain: number;
  /** What the gain was cut by for the side that the phrase is on. */
  oddSide: number;
  /** The best total for the controls up to this one, and the choice before that leads to it. */
  total: number;
  previous?: Option;
}

/** Hidden controls get only what the visible ones leave, so that they never come between a caption and its control. */
export function claimLoose(claims: Claims, visible: boolean): void {
  const controls = claims.outline.controls.filter((control) => control.visible === visible);
  let last: Option[] = [];
  const table = controls.map((control, i) => {
    const options = optionsOf(control, claims);
    for (const option of options) {
      const { phrase, gain, oddSide } = option;
      if (last.length) option.total = -Infinity;
      for (const previous of last) {
        if (phrase && previous.phrase && previous.phrase.index >= phrase.index) continue;
        const continues =
          oddSide &&
          previous.oddSide &&
          controls[i - 1]!.toggle === control.toggle &&
          areAlike(phrase!, previous.phrase!) &&
          leadsOn(phrase!) === leadsOn(previous.phrase!);
        const total = previous.total + gain + (continues ? oddSide : 0);
        if (total > option.total) Object.assign(option, { total, previous });
      }
    }
    return (last = options);
  });

  const chosen: Option[] = [];
  for (let option = last.sort((a, b) => b.total - a.total).at(0); option; option = option.previous) chosen.push(option);
  chosen.reverse();
  for (const [i, { phrase }] of chosen.entries()) {
    const control = controls[i]!;
    if (!phrase) continue;
    // Beside a placeholder in words, a sentence or what follows the control is more often a hint than a caption.
    if (
      (phrase.index > control.index || looksOf(phrase) < 0) &&
      !phrase.label &&
      IN_WORDS.test(placeholderOf(control.box))
    )
      claims.add(control, phrase, RANK.secondary);
    else claims.caption(control, phrase);
  }
  for (const [i, best] of chosen.entries()) {
    const control = controls[i]!;
    if (!best.phrase || control.toggle) continue;
    for (const { phrase, gain } of table[i]!) {
      if (!phrase || claims.taken.has(phrase) || gain < best.gain - RUNNER_UP) continue;
      const between = best.phrase.index < phrase.index && phrase.index < control.index;
      if (between || homeOf(phrase).controls === 1) claims.add(control, phrase, RANK.secondary);
    }
  }
}

function optionsOf(control: Control, claims: Claims): Option[] {
  const options: Option[] = [{ gain: 0, oddSide: 0, total: 0 }];
  const labelled = claims.captioned.has(control);
  // What else stands before a labelled toggle is the caption of its group.
  if (labelled && control.toggle) return options;
  const named = placeholderOf(control.box) || attributeOf(control.box, 'aria-label');
  const enough = labelled ? ENOUGH.labelled : named ? ENOUGH.named : ENOUGH.nameless;
  for (const step of labelled ? [-1] : [-1, 1]) {
    let skipped = 0;
    for (let far = 1; far <= FARTHEST_PHRASE; far++) {
      const item = claims.outline.items[control.index + step * far];
      if (item?.element && control.visible && !item.visible) continue;
      if (!item || item.element) break;
      if (!holds(homeOf(item), control) || (step < 0 && far > 1 && isReadOnlyRow(item, control, claims))) break;
      const looks = looksOf(item);
      if (!claims.taken.has(item)) {
        const oddSide = oddSideOf(item, control, looks);
        const full = gainOf(item, control) + (step > 0 ? Math.min(looks, LOOKS_AFTER) : looks) - skipped - enough;
        // A control with a caption already must not outbid one without.
        const gain = labelled ? full / 10 : full - oddSide;
        if (full > 0) options.push({ phrase: item, gain, oddSide, total: gain });
      } else if (claims.captioned.get(control) !== item && item.label) break;
      skipped += item.visible < control.visible ? 0.1 : Math.max(0.5, 2 + 1.5 * looks);
    }
  }
  return options;
}

/** A caption and its value in a row of their own, before a control that calls itself something else. */
function isReadOnlyRow(phrase: Phrase, control: Control, { outline }: Claims): boolean {
  const home = homeOf(phrase);
  const [row, next] = [phrase, control].map(({ box }) => closest(box, ({ parent }) => parent === home)) as [Box, Box];
  const value = outline.items[phrase.index + 1] as Phrase;
  const isSameKind = !!attributeOf(row, 'class') && attributeOf(row, 'class') === attributeOf(next, 'class');
  const name = attributeOf(control.box, 'aria-label') || (isSameKind ? placeholderOf(control.box) : '');
  if (!holds(row, value) || value.element || isAside(value) || !IN_WORDS.test(name)) return false;
  return !similarity(name, mainText(phrase));
}

function oddSideOf(phrase: Phrase, control: Control, looks: number): number {
  if (phrase.index > control.index === control.toggle) return 0;
  // However much it looks like a caption, what stands before a toggle may be that of its group.
  if (control.toggle) return ODD_SIDE.beforeToggle + Math.max(looks, 1);
  return homeOf(phrase).controls === 1 ? ODD_SIDE.afterEntry : ODD_SIDE.afterEntryAmongOthers;
}

function gainOf(phrase: Phrase, control: Control): number {
  const home = homeOf(phrase);
  const own = home.controls === 1;
  const after = phrase.index > control.index;
  const branch = closest(control.box, (box) => box === home || box.parent === home)!;
  const heading = closest(phrase.box, (box) => box === home || /^(h[1-3]|legend|caption)$/.test(box.tag)) !== home;
  const wholeForm = home === formOf(control) || home.tag === 'body';
  const parts: [boolean, number][] = [
    [own && !wholeForm, GAIN.ownBox],
    [own && !wholeForm && !!phrase.label, GAIN.ownLabel],
    [phrase.line === control.line, GAIN.sameLine],
    [after && !own && leadsOn(phrase), GAIN.colonAfter],
    [heading && (!own || wholeForm || after), GAIN.heading],
    [formOf(phrase) !== formOf(control), GAIN.outsideForm],
    [branch.controls > 1, GAIN.overSeveral],
    [control.visible && !phrase.visible, GAIN.hidden],
  ];
  return parts.reduce((sum, [applies, gain]) => (applies ? sum + gain : sum), GAIN.pair);
}
