// The panel's body while a scenario is recorded.
import { counted } from '../../rule/error.js';
import type { Link } from './link.js';
import { button, h, iconButton, keyHint, section, setText, showNotice } from './markup.js';
import type { Line, ScenarioView } from './scenario/protocol.js';

const HINTS = {
  recording: 'Use the page as usual. To assert something, choose Check and click it. Close the window to finish.',
  checking: 'Click a text, a value, a field or a button. The page does not get the click.',
};
/** In characters. A longer line of a table would wrap, so it loses its padding. */
const WIDEST_ROW = 42;
const QUOTED = /("(?:[^"\\]|\\.)*")/;

export interface ScenarioBody {
  element: HTMLElement;
  show(scenario: ScenarioView): void;
}

export function createScenarioBody(link: Link): ScenarioBody {
  const count = h('strong', { role: 'status' });
  const undo = button('Undo', () => link.send({ type: 'undo step' }));
  const list = h('ol', { className: 'steps', ariaLabel: 'Steps' });
  const hint = h('p', { className: 'hint' });
  const notice = h('p', { role: 'alert' });
  const file = h('span', { className: 'file' });
  const footer = h('footer', {}, file, keyHint('F2', 'check'), keyHint('F4', 'panel'));
  const element = h(
    'div',
    { className: 'body' },
    h('div', { className: 'row' }, count, undo),
    list,
    hint,
    notice,
    footer,
  );

  const item = ({ kind, keyword, text, id }: Line): HTMLElement => {
    const parts =
      kind === 'step'
        ? text.split(QUOTED).map((part, i) => (i % 2 ? h('em', {}, part) : part))
        : [text.length > WIDEST_ROW ? text.replace(/ +\|/g, ' |') : text];
    return h(
      'li',
      { className: kind },
      h('b', {}, kind === 'gap' ? 'No step' : (keyword?.trim() ?? '')),
      h('span', {}, ...parts),
      id !== undefined && iconButton('remove', `Delete ${text}`, () => link.send({ type: 'delete', id })),
    );
  };
  const showLines = section(list, (lines: Line[]) => lines.map(item));

  return {
    element,
    show({ lines, canUndo, file: path }) {
      setText(count, counted(lines.filter(({ kind }) => kind === 'step').length, 'step'));
      undo.ariaDisabled = String(!canUndo);
      showLines(lines);
      if (!element.matches(':hover, :focus-within')) list.scrollTop = list.scrollHeight;
      setText(hint, link.view!.picking ? HINTS.checking : HINTS.recording);
      showNotice(notice, link.view!.notice);
      setText(file, (file.title = path));
    },
  };
}
