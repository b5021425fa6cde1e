// The recorder in one frame: it picks, learns and highlights there. The top frame also shows the panel.
import { elementOf, labelOf } from './choices.js';
import { ruleOf } from './draft.js';
import { createPrecomputer } from './precompute.js';
import { drawMarks, type Mark } from './highlights.js';
import { takeInput } from './input.js';
import { describeIntent, intentOf, litAround, type Change, type Modifiers } from './intent.js';
import { createLayer } from './layer.js';
import { connect } from './link.js';
import { matchesOf } from './matches.js';
import { createPanel } from './panel.js';
import { createPicker } from './picker.js';
import type { Settings, View } from './protocol.js';
import { watchScenario } from './scenario/index.js';
import { suggestName } from './suggest.js';
import { outcomeOf, teach, type Outcome } from './teach.js';

/** Pages change, also in shadow roots, where no observer sees it. So the recorder looks again this often, */
const REFRESH_MS = 250;
/** but rests this many times as long as the last look took. */
const REST_FACTOR = 10;

/** Runs once for each window. A pop-up keeps its window when its first, blank document gives way to the real one. */
export function start(settings: Settings): void {
  if (!/html/.test(document.contentType)) return;
  const link = connect(settings, update);
  const here = link.document;
  const layer = createLayer();
  const canvas = layer.element.appendChild(document.createElement('canvas'));
  canvas.ariaHidden = 'true';
  let matches = matchesOf();
  let matched: string | undefined;
  let reported = JSON.stringify(matches.findings);
  let isDrawDue = false;
  let suggestion = '';
  const precomputer = createPrecomputer<Outcome>();

  const view = (): View => link.view!;
  const leave = (): void => link.set({ summons: view().summons + 1, folded: false });
  const picker = createPicker({
    kind: () => (view().scenario ? 'element' : view().draft.kind),
    scope: () => layer.modal ?? document.documentElement,
    widen: (element) => litAround(element, view(), matches, here) ?? element,
    undo: () => link.send({ type: view().scenario ? 'undo step' : 'undo' }),
    pick,
    leave,
    redraw,
  });
  const panel = window === window.top ? createPanel(link, layer, picker) : undefined;
  const scenario = watchScenario(link, layer);
  const listen = takeInput(layer, {
    // Until Node has said which mode it is, a click must not get through.
    isPicking: () => link.view?.picking ?? true,
    shortcuts: { F2: () => link.set({ picking: !view().picking }), F4: leave },
    panel: (event, target) => panel?.handle(event, target),
    picker: (event) => link.view && picker.handle(event),
    page: (event) => scenario.hear(event),
  });
  new MutationObserver(listen).observe(document, { childList: true });
  refresh();

  function pick(element: Element, keys: Modifiers): void {
    layer.focused()?.blur();
    window.focus();
    if (view().scenario) return scenario.check(element);
    const intent = intentOf(element, keys, view(), matches, here);
    if (intent.type === 'caption') return link.set({ caption: labelOf(element), notice: null });
    const outcome = precomputer.take(...workFor(intent));
    if (typeof outcome === 'string') return link.set({ notice: { tone: 'error', text: outcome }, caption: null });
    match(outcome.draft, outcome.matches);
    link.edit({ ...view().draft, lessons: outcome.draft.lessons });
  }

  /** What a pick depends on, and how to learn from it. */
  function workFor(intent: Change): [unknown[], () => Outcome] {
    const { draft } = view();
    const details = intent.type === 'add' && intent.details;
    const inputs = [
      intent.element,
      JSON.stringify([intent.type, labelOf(intent.element), details, { ...draft, name: '' }]),
    ];
    return [inputs, () => outcomeOf(intent, draft, here, settings.costs)];
  }

  function update(): void {
    const { draft } = view();
    const waiting = draft.lessons.findIndex(({ rule }) => !rule);
    if (draft.lessons[waiting]?.document === here) return relearn(waiting);
    if (JSON.stringify(ruleOf(draft)) !== matched) match();
    if (panel) suggestion = suggestName(view(), here);
    show();
  }

  /** After a change of kind, or an edit in the panel. */
  function relearn(index: number): void {
    const { draft } = view();
    const changed = (lessons: typeof draft.lessons): Partial<View> => ({ draft: { ...draft, lessons } });
    try {
      const lesson = teach(draft, index, settings.costs);
      link.send({ type: 'learned', lesson }, changed(draft.lessons.with(index, lesson)));
    } catch (error) {
      const reason = (error as Error).message;
      link.send({ type: 'failed', document: here, reason }, changed(draft.lessons.slice(0, index)));
    }
  }

  function match(draft = view().draft, found = matchesOf(draft)): void {
    matched = JSON.stringify(ruleOf(draft));
    matches = found;
    const findings = JSON.stringify(matches.findings);
    if (!panel && findings !== reported) link.send({ type: 'found', findings: matches.findings });
    reported = findings;
  }

  function refresh(): void {
    const began = performance.now();
    try {
      listen();
      window.addEventListener('scroll', redraw, { capture: true, passive: true });
      window.addEventListener('resize', redraw);
      if (!link.view || document.hidden) return;
      match();
      if (layer.element.isConnected) layer.mount();
      show();
    } finally {
      setTimeout(refresh, Math.max(REFRESH_MS, (performance.now() - began) * REST_FACTOR));
    }
  }

  function show(): void {
    if (!layer.element.isConnected && (panel || matches.lit.size || picker.cursor)) layer.mount();
    panel?.show(matches.findings, suggestion);
    draw();
  }

  function redraw(): void {
    if (isDrawDue || !link.view) return;
    isDrawDue = true;
    requestAnimationFrame(() => {
      isDrawDue = false;
      if (picker.cursor && !layer.element.isConnected) layer.mount();
      draw();
    });
  }

  function draw(): void {
    const { draft, picking } = view();
    const marks = new Map<unknown, Mark>();
    for (const { region } of matches.table)
      if (!region.page)
        marks.set(region, { look: 'record', element: region.root as Element, until: region.run?.at(-1) });
    const { doubted } = matches;
    if (doubted && !doubted.page)
      marks.set(doubted, {
        look: 'doubt',
        element: doubted.root as Element,
        until: doubted.run?.at(-1),
        tag: 'Check this one',
      });
    for (const [element, tag] of matches.lit) marks.set(element, { look: 'match', element, tag });
    for (const choice of draft.lessons.flatMap((lesson) => (lesson.document === here ? lesson.choices : []))) {
      const element = elementOf(choice);
      const look = choice.excluded ? 'excluded' : 'example';
      if (element) marks.set(element, { look, element, tag: matches.lit.get(element) });
    }
    if (picking && picker.cursor && view().scenario) {
      marks.set(picker, { look: 'cursor', element: picker.cursor, tag: 'Check this' });
      panel?.announce(`Check ${labelOf(picker.cursor)}`);
    } else if (picking && picker.cursor) {
      const intent = intentOf(picker.cursor, picker.keys, view(), matches, here);
      marks.set(picker, { look: 'cursor', element: intent.element, tag: describeIntent(intent) });
      panel?.announce(`${describeIntent(intent)}: ${labelOf(intent.element)}`);
      if (intent.type === 'add' || intent.type === 'exclude') precomputer.prepare(...workFor(intent));
    }
    if (layer.element.isConnected) drawMarks(canvas, [...marks.values()], layer.modal);
  }
}
