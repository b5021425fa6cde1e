// Captions that belong to several radio buttons or checkboxes together.
import { isDate } from '../../view/composite.js';
import { hasLayout } from '../../view/style.js';
import { attributeOf, closest, controlsIn, holds, homeOf, phrasesIn } from './boxes.js';
import { RANK, type Claims } from './claims.js';
import { namesOf } from './declared.js';
import type { Box, Control, Phrase } from './outline.js';
import { looksOf } from './wording.js';

const FARTHEST_PHRASE = 4;
/** Phrases that look less like a caption than this are hints, and are passed over. */
const HINT_LOOKS = -1;

/** Fieldsets and ARIA groups. Returns those that have a name. */
export function claimNamedGroups(claims: Claims): Set<Box> {
  const { outline } = claims;
  const named = new Set<Box>();
  for (const box of outline.boxes.values()) {
    if (!box.controls || (box.tag !== 'fieldset' && !/^(radio)?group$/.test(attributeOf(box, 'role')))) continue;
    const members = controlsIn(outline, box);
    const choices = members.filter((member) => member.toggle || attributeOf(member.box, 'role') === 'spinbutton');
    // A fieldset of text boxes is a section, not a field.
    const isWholeDate =
      members.length <= 3 && hasLayout(box.node as Element) && isDate(members.map(({ element }) => element));
    if (members.length > 1 && choices.length * 2 <= members.length && !isWholeDate) continue;
    const [legend] = phrasesIn(
      outline,
      box.children.find(({ tag }) => tag === 'legend'),
    );
    const [first] = members;
    for (const name of [legend, ...namesOf(outline, box), attributeOf(box, 'aria-label')]) {
      if (!name || claims.captioned.get(first!) === name) continue;
      named.add(box);
      claims.add(first!, name, RANK.group, members.length > 1 ? containerOf(box) : first!.element);
      // The legend of a lone control may be its only caption, and then ranks as one.
      if (members.length === 1) claims.taken.delete(name as Phrase);
    }
  }
  return named;
}

/** Groups that only a caption before them marks out. */
export function claimLooseGroups(claims: Claims, named: Set<Box>): void {
  for (const [i, { toggle }] of claims.outline.controls.entries()) if (toggle) claimRun(claims, i, named);
}

/** The caption before a toggle belongs to it and to the toggles that follow it without a caption between. */
function claimRun(claims: Claims, start: number, named: Set<Box>): void {
  const { controls } = claims.outline;
  const first = controls[start]!;
  const captions = captionsBefore(first, claims);
  if (!captions.length) return;
  const members = [first];
  const home = homeOf(captions[0]!);
  for (let next; (next = controls[start + members.length]); members.push(next)) {
    const sameName = nameOf(first) && nameOf(next) === nameOf(first);
    const otherRadio = attributeOf(next.box, 'type') === 'radio' || attributeOf(first.box, 'type') === 'radio';
    if (!next.toggle || !holds(home, next)) break;
    if (
      !sameName &&
      ((otherRadio && nameOf(first)) || captionsBefore(next, claims).some((own) => looksOf(own) > HINT_LOOKS))
    )
      break;
    if (sameName && captionsBefore(next, claims).length) break;
  }
  const box = closest(first.box, (outer) => holds(outer, members.at(-1)!))!;
  if (members.length > 1 && named.has(box) && holds(box, captions[0]!)) return;
  // A box that also holds another group's toggles would let a choice land in that group.
  const shared =
    box.controls > members.length &&
    (box.controls > 200 || controlsIn(claims.outline, box).filter(({ toggle }) => toggle).length > members.length);
  const elements = members.length > 1 && !shared ? [containerOf(box)] : members.map(({ element }) => element);
  for (const caption of captions) for (const element of elements) claims.add(first, caption, RANK.group, element);
}

/** The nearest free phrase before a control, and if that is a hint, those before it too. */
function captionsBefore(control: Control, claims: Claims): Phrase[] {
  const captions: Phrase[] = [];
  for (let far = 1; far <= FARTHEST_PHRASE; far++) {
    const item = claims.outline.items[control.index - far];
    if (!item || item.element || !holds(homeOf(item), control)) break;
    if (claims.captioned.get(control) === item) continue;
    if (claims.taken.has(item)) break;
    const looks = looksOf(item);
    if (looks > -5) captions.unshift(item);
    if (looks > HINT_LOOKS) break;
  }
  return captions;
}

function nameOf({ box }: Control): string {
  return attributeOf(box, 'name');
}

/** A web component's choices are slotted, so it is the host that contains them. */
function containerOf(box: Box): Element {
  const element = box.node as Element;
  const slotting = element.localName === 'slot' || element.querySelector?.('slot');
  return (slotting && (element.getRootNode() as ShadowRoot).host) || element;
}
