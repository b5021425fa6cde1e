// Lets the verb pick among the controls of one caption: "type" wants something to type in, and "check" a checkbox.
import { selectDrawn } from '../../tree/drawn.js';
import { wordsOf } from '../../tree/tokens.js';
import { entryOf } from '../../view/controls.js';
import { drawnBoxOf, isLevel } from '../../view/position.js';
import { inputTypeOf, isField, isToggle, roleOf } from '../../view/role.js';
import type { FieldUse } from '../query.js';
import { closest, holds } from './boxes.js';
import { RANK, type Claim } from './claims.js';
import { placeholderOf } from './declared.js';
import type { Control, Outline, Phrase } from './outline.js';
import { isAside, mainText } from './wording.js';

type Kind = 'text' | 'suggest' | 'select' | 'group' | 'radio' | 'checkbox' | 'file';

/** Added to a match's score. A control that will do, such as a select for "type", loses only to an equal rival. */
export const MISFIT = { willDo: 0.5, wontDo: 15 };

/** For each use: the kinds that it is meant for, and those that will do. */
const FITS: Record<Exclude<FieldUse, 'value'>, [Kind[], Kind[]]> = {
  type: [
    ['text', 'suggest'],
    ['select', 'group'],
  ],
  select: [
    ['select', 'suggest'],
    ['group', 'radio', 'text'],
  ],
  choose: [
    ['group', 'radio'],
    ['select', 'suggest', 'checkbox'],
  ],
  check: [['checkbox', 'radio'], []],
  upload: [['file'], []],
};

export function misfitOf(element: Element, use: FieldUse | undefined): number {
  if (!use || use === 'value') return 0;
  const [meant, willDo] = FITS[use].map((kinds) => kinds.includes(kindOf(element)));
  return meant ? 0 : willDo ? MISFIT.willDo : MISFIT.wontDo;
}

/** The controls that follow a caption's own on its line, with no caption of their own. */
export function companionsOf({ control, source, element }: Claim, claims: Claim[], outline: Outline): Control[] {
  if (typeof source === 'string' || element !== control.element || !control.visible) return [];
  const companions: Control[] = [];
  const start = control.toggle ? Math.max(control.index, source.index) : control.index;
  for (const item of outline.items.slice(start + 1, start + 9)) {
    if (!item.visible || (!item.element && isAside(item))) continue;
    if (!item.element || !standsWith(item, companions.at(-1) ?? control, source)) break;
    if (hasOwnName(item, control, source, claims)) break;
    companions.push(item);
  }
  return companions;
}

/** Whether the control's value could be meant by an assertion on the caption, beside that of the caption's own. */
export function mayHoldValue(companion: Control, owner: Element, isDeclared: boolean): boolean {
  const [own, other] = [kindOf(owner), kindOf(companion.element)];
  return other !== 'checkbox' && (!isDeclared || (own !== other && own !== 'text' && own !== 'suggest'));
}

function kindOf(given: Element): Kind {
  const element = entryOf(given);
  if (element.localName === 'iframe') return 'text';
  if (!isField(element))
    return selectDrawn(element, '[type=radio], [type=checkbox], [aria-checked]').length ? 'group' : 'text';
  if (isToggle(element)) return roleOf(element) === 'radio' ? 'radio' : 'checkbox';
  if (inputTypeOf(element) === 'file') return 'file';
  const offers = element.matches('select, [role=combobox], [aria-haspopup=listbox], [list]');
  return offers ? (element.matches('input:not([readonly])') ? 'suggest' : 'select') : 'text';
}

function standsWith(item: Control, before: Control, caption: Phrase): boolean {
  const shared = closest(item.box, (box) => holds(box, before) && holds(box, caption))!;
  const isOwnBox =
    !/^(form|body|fieldset|table|tbody)$/.test(shared.tag) && shared.start >= Math.min(caption.index, before.index) - 2;
  return (
    isLevel(drawnBoxOf(item.element), drawnBoxOf(before.element)) ||
    (isOwnBox && shared.controls === 2 && before.toggle)
  );
}

function hasOwnName(item: Control, owner: Control, caption: Phrase, claims: Claim[]): boolean {
  const words = wordsOf(mainText(caption));
  const placeholder = placeholderOf(item.box);
  const isPrompt = /^\p{L}[^@\d]*$/u.test(placeholder) && !wordsOf(placeholder).some((word) => words.includes(word));
  // A unit may follow the control: "weeks".
  const names = ({ control, source, rank }: Claim): boolean =>
    control === item &&
    rank === RANK.caption &&
    typeof source !== 'string' &&
    source !== caption &&
    source.visible &&
    (item.toggle || (source.label ? source.label !== caption.label && !owner.toggle : source.index < item.index));
  return (isPrompt && !owner.toggle) || claims.some(names);
}
