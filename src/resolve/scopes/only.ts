// Finds the controls that a person can name by their kind alone: the editor, the search box, a row's checkbox.
import { drawnParentOf, selfAndAncestors } from '../../tree/drawn.js';
import { elementsIn, type Area } from '../../view/area.js';
import { boxOf } from '../../view/clipping.js';
import { entryOf, isControl, isHostedField, isInEditorToolbar } from '../../view/controls.js';
import { isShown } from '../../view/faces.js';
import { iconKeysOf } from '../../view/icons.js';
import { drawnBoxOf } from '../../view/position.js';
import { inputTypeOf, isEditor, isToggle, roleOf } from '../../view/role.js';
import { layOut } from '../../view/text.js';
import type { OnlyKind } from '../query.js';
import { best, lowest } from './best.js';

const SEARCH = /search/i;
/** How many wrappers around a text box may say that it is for searching. */
const WRAPPER_DEPTH = 3;

/** Several are a tie. */
export function findOnly(kind: OnlyKind, area: Area): Element[] {
  const { designMode, body } = area.document;
  if (designMode === 'on' && kind !== 'checkbox') return [body];
  const controls = elementsIn(area)
    .filter((element) => isControl(element) && isShown(element) && !isInEditorToolbar(element))
    .map(entryOf);
  if (kind === 'field')
    return lowest(
      controls,
      (control) => control.getAttribute('aria-hidden') === 'true' || control.getAttribute('tabindex') === '-1',
    );
  if (kind === 'checkbox') return rowCheckboxes(controls.filter(isToggle), area);
  const rankOf = kind === 'editor' ? editorRankOf : searchRankOf;
  return best(
    controls.filter((control) => rankOf(control) < Infinity),
    rankOf,
  );
}

/** A row's own checkbox is its only one, or the one before its words. */
function rowCheckboxes(toggles: Element[], { nodes }: Area): Element[] {
  const first = layOut(nodes, { from: 'screen', limit: 1 }).runs[0]?.node;
  const words = first && drawnParentOf(first);
  const leading = toggles.filter(
    (toggle) => words && (drawnBoxOf(toggle).left < boxOf(words).left || words.contains(toggle)),
  );
  return leading.length === 1 ? leading : toggles;
}

function editorRankOf(control: Element): number {
  const isFramed =
    control.localName === 'iframe' &&
    isHostedField(control) &&
    !!(control as HTMLIFrameElement).contentDocument?.querySelector('textarea, [contenteditable]');
  return isEditor(control) || isFramed ? 0 : control.localName === 'textarea' ? 1 : Infinity;
}

function searchRankOf(control: Element): number {
  if (!/^(text|search)$/.test(inputTypeOf(control))) return Infinity;
  const around = selfAndAncestors(control).slice(0, WRAPPER_DEPTH + 1);
  const says = (element: Element): boolean =>
    ['class', 'id', 'name', 'placeholder', 'aria-label'].some((name) => SEARCH.test(element.getAttribute(name) ?? ''));
  const hasIcon = [...around[1]!.querySelectorAll('*')].some((near) => iconKeysOf(near).includes('search'));
  const isAlone = (outer: Element): boolean =>
    outer.querySelectorAll('input:not([type=hidden], [type=submit])').length <= 1;
  const isStated =
    inputTypeOf(control) === 'search' || roleOf(control) === 'searchbox' || !!control.closest('search, [role=search]');
  return isStated || around.filter(isAlone).some(says) || (hasIcon && isAlone(around[1]!)) ? 0 : Infinity;
}
