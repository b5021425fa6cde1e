// The panel's body while rules are picked.
import { pageNameOf } from '../../learn/sighting.js';
import type { RuleKind } from '../../rule/rule.js';
import { columnsOf, ruleOf } from './draft.js';
import type { Link } from './link.js';
import { button, group, h, keyHint, lineBox, section, setText, showNotice } from './markup.js';
import { choiceItems, findingsTable } from './panel-lists.js';
import { countText, hintFor, KINDS, SETTLE_DOUBT } from './panel-words.js';
import type { Findings } from './protocol.js';

export interface RuleBody {
  element: HTMLElement;
  name: HTMLInputElement;
  /** `own` is what the rule finds in the top frame. `suggestion` is the name to save it under, if none is typed. */
  show(own: Findings, suggestion: string): void;
}

export function createRuleBody(link: Link): RuleBody {
  let suggested = '';
  const begin = (): void => link.send({ type: 'begin', name: title.value.trim() || pageNameOf(location.href) });
  const title = lineBox({ ariaLabel: 'Scenario name', placeholder: 'Name the scenario' }, { enter: begin });
  const offer = h(
    'div',
    { className: 'offer row' },
    title,
    button('Record a scenario', begin, { className: 'primary' }),
  );

  const saveRule = (replace: boolean): void => {
    if (!name.value.trim() && suggested) link.send({ type: 'name', name: suggested });
    link.send({ type: 'save', replace });
  };
  const kinds = (Object.keys(KINDS) as RuleKind[]).map((kind) =>
    button(KINDS[kind].label, () => link.send({ type: 'kind', kind }), { value: kind, title: KINDS[kind].purpose }),
  );
  const count = h('strong', { role: 'status' });
  const undo = button('Undo', () => link.send({ type: 'undo' }));
  const clear = button('Clear', () => link.send({ type: 'clear' }));
  const hint = h('p', { className: 'hint' });
  const doubt = h('p', { className: 'notice doubt', role: 'note' });
  const found = h('div', { className: 'found', tabIndex: 0, role: 'group', ariaLabel: 'Matches' });
  const choices = h('ul', { className: 'choices', ariaLabel: 'Examples' });
  const notice = h('p', { role: 'alert' });
  const name = lineBox(
    { ariaLabel: 'Rule name' },
    {
      enter: () => saveRule(false),
      input: () => link.send({ type: 'name', name: name.value }, { draft: { ...link.view!.draft, name: name.value } }),
    },
  );
  const save = button('Save', () => saveRule(link.view!.notice?.tone === 'confirm'));
  save.className = 'primary';
  const saved = h('select', { ariaLabel: 'Open a saved rule' });
  saved.addEventListener('change', () => {
    link.send({ type: 'open', name: saved.value });
    saved.value = '';
  });
  const element = h(
    'div',
    { className: 'body' },
    offer,
    group('Kind of rule', kinds),
    h('div', { className: 'row' }, count, undo, clear),
    found,
    choices,
    doubt,
    hint,
    notice,
    h('div', { className: 'row' }, name, save),
    h('footer', {}, saved, keyHint('↑', 'wider'), keyHint('F2', 'mode'), keyHint('F4', 'panel')),
  );
  const showFound = section(found, findingsTable(link));
  const showChoices = section(choices, choiceItems(link));
  const showSaved = section(saved, (names: string[]) => [
    h('option', { value: '', hidden: true }, 'Open a rule…'),
    ...names.map((value) => h('option', { value }, value)),
  ]);

  return {
    element,
    name,
    show(own, suggestion) {
      const view = link.view!;
      const { draft } = view;
      const rule = ruleOf(draft);
      const all = [own, ...view.findings];
      const total = all.reduce((sum, findings) => sum + findings.count, 0);
      const rows = all.flatMap((findings) => findings.rows);

      offer.hidden = !view.offersScenario || !!rule;
      for (const control of kinds) control.ariaPressed = String(control.value === draft.kind);
      setText(count, rule ? countText(draft.kind, total) : 'Nothing picked yet');
      const fault = all.find((findings) => findings.doubt)?.doubt;
      setText(doubt, fault ? `${fault} ${SETTLE_DOUBT}` : '');
      setText(hint, hintFor(view, rule && total));
      // Not `disabled`, which would drop the focus from a button that has just done its last job.
      undo.ariaDisabled = String(!view.canUndo);
      clear.ariaDisabled = save.ariaDisabled = String(!rule);
      showFound({ columns: columnsOf(rule), rows, more: total - rows.length, target: view.column });
      showChoices({ kind: draft.kind, lessons: draft.lessons.map((lesson) => lesson.choices) });
      showSaved(view.ruleNames);
      found.hidden = !found.firstChild;
      saved.hidden = !view.ruleNames.length;
      showNotice(notice, view.notice);
      setText(save, view.notice?.tone === 'confirm' ? 'Replace' : 'Save');
      if (name.value !== draft.name) name.value = draft.name;
      suggested = suggestion;
      name.placeholder = suggestion || 'Name this rule';
    },
  };
}
