// Pairs the phrases and controls that only their places tie together, all at once, so that none takes its neighbour's.
import { attributeOf, closest, formOf, holds, homeOf } from './boxes.js';
import { RANK, type Claims } from './claims.js';
import { placeholderOf } from './declared.js';
import type { Control, Phrase } from './outline.js';
import { leadsOn, looksOf } from './wording.js';

const GAIN = {
  pair: 10,
  ownBox: 3,
  sameLine: 2,
  /** Text boxes and selects have their caption first, toggles last. */
  afterEntry: -4,
  afterEntryAmongOthers: -3,
  beforeToggle: -2,
  colonAfter: -9,
  heading: -6,
  outsideForm: -6,
  overSeveral: -1,
  hidden: -6,
};
/** What a pair must gain when the control has no name, a name in an attribute, or a label already. */
const ENOUGH = { nameless: 2.5, named: 6, labelled: 14 };
/** A phrase this close to the best is a second caption of the same control. */
const RUNNER_UP = 3;
const FARTHEST_PHRASE = 5;

interface Option {
  phrase?: Phrase;
  gain: number;
  /** The best total for the controls up to this one, and the choice before that leads to it. */
  total: number;
  previous?: Option;
}

/** Hidden controls get only what the visible ones leave, so that they never come between a caption and its control. */
export function claimLoose(claims: Claims, visible: boolean): void {
  const controls = claims.outline.controls.filter((control) => control.visible === visible);
  let last: Option[] = [];
  const table = controls.map((control) => {
    const options = optionsOf(control, claims);
    for (const option of options) {
      for (const previous of last)
        if (
          !(option.phrase && previous.phrase && previous.phrase.index >= option.phrase.index) &&
          previous.total > (option.previous?.total ?? -1)
        )
          option.previous = previous;
      option.total = option.gain + (option.previous?.total ?? 0);
    }
    return (last = options);
  });

  const chosen: Option[] = [];
  for (let option = last.sort((a, b) => b.total - a.total).at(0); option; option = option.previous) chosen.push(option);
  chosen.reverse();
  for (const [i, { phrase }] of chosen.entries()) if (phrase) claims.caption(controls[i]!, phrase);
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
  const options: Option[] = [{ gain: 0, total: 0 }];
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
      if (!holds(homeOf(item), control)) break;
      const looks = looksOf(item);
      if (!claims.taken.has(item)) {
        const gain = gainOf(item, control) + (step > 0 ? Math.min(looks, 3) : looks) - skipped - enough;
        // A control with a caption already must not outbid one without.
        if (gain > 0) options.push({ phrase: item, gain: labelled ? gain / 10 : gain, total: 0 });
      } else if (claims.captioned.get(control) !== item && item.label) break;
      skipped += item.visible < control.visible ? 0.1 : Math.max(0.5, 2 + 1.5 * looks);
    }
  }
  return options;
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
    [phrase.line === control.line, GAIN.sameLine],
    [after && !control.toggle, GAIN.afterEntry],
    [after && !control.toggle && !own, GAIN.afterEntryAmongOthers],
    [!after && control.toggle, GAIN.beforeToggle],
    [after && !own && leadsOn(phrase), GAIN.colonAfter],
    [heading && (!own || wholeForm || after), GAIN.heading],
    [formOf(phrase) !== formOf(control), GAIN.outsideForm],
    [branch.controls > 1, GAIN.overSeveral],
    [control.visible && !phrase.visible, GAIN.hidden],
  ];
  return parts.reduce((sum, [applies, gain]) => (applies ? sum + gain : sum), GAIN.pair);
}
