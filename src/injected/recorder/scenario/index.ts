// Records a scenario in one frame. It hears each event before the page does, and lets it through.
import type { Layer } from '../layer.js';
import type { Link } from '../link.js';
import { checkOf } from './checks.js';
import { Gestures } from './gestures.js';
import { Hovers } from './hovers.js';
import { Keyboard } from './keyboard.js';
import { Log } from './log.js';
import { Pointer } from './pointer.js';
import { awaitUpload, watchChoosers } from './uploads.js';
import { watchDialogs, watchNavigation } from './window.js';
import { Wordings } from './wording.js';

export interface ScenarioWatcher {
  /** Takes an event that is on its way to the page. */
  hear(event: Event): void;
  /** Adds an assertion about the element. */
  check(element: Element): void;
}

export function watchScenario(link: Link, layer: Layer): ScenarioWatcher {
  const log = new Log(link);
  const gestures = new Gestures(log, new Wordings(() => link.vocabulary!));
  const hovers = new Hovers();
  const pointer = new Pointer(gestures, hovers);
  const keyboard = new Keyboard(gestures);
  let hasEntered = window === window.top;

  const handlers: Record<string, (event: never, target: Element) => void> = {
    pointerdown(event: PointerEvent, target) {
      pointer.down(event, target);
      hovers.reset(target);
    },
    keydown(event: KeyboardEvent, target) {
      keyboard.down(event, target);
      hovers.reset(target);
    },
    keyup: () => keyboard.up(),
    pointerup: (event: PointerEvent, target) => pointer.up(event, target),
    pointercancel: (event: PointerEvent) => pointer.cancel(event),
    click: (_, target) => pointer.click(target),
    dblclick: () => pointer.doubleClick(),
    dragstart: (_, target) => pointer.dragStart(target),
    drop: (event: DragEvent, target) => pointer.drop(event, target),
    paste: (_, target) => gestures.entryAt(target)?.beforePaste(),
    beforeinput: (_, target) => keyboard.beforeInput(target),
    input: (_, target) => keyboard.input(target),
  };

  const record = (work: () => void): void => {
    if (!link.view?.scenario) return;
    try {
      layer.aside(work);
    } catch (error) {
      log.add({ gap: `An action could not be recorded: ${(error as Error).message}` });
    }
  };
  /** Node words a frame from outside, and has to do so before a click in it can remove it. */
  const enter = (): void => {
    if (!hasEntered) link.send({ type: 'entered' });
    hasEntered = true;
  };

  watchChoosers((input) => record(() => awaitUpload(input, gestures)));
  const settle = (): void => record(() => gestures.settle());
  watchDialogs(link, settle);
  addEventListener('beforeunload', settle);
  if (window === window.top) watchNavigation(link);

  return {
    hear(event) {
      const target = event.composedPath()[0];
      if (!link.view?.scenario || !(target instanceof Element)) return;
      if (event.type === 'pointerover' || event.type === 'focusin') enter();
      if (event.type === 'pointerover') hovers.over(target);
      if (!Object.hasOwn(handlers, event.type)) return;
      record(() => handlers[event.type]!(event as never, target));
      gestures.reviewSoon();
    },
    check: (element) =>
      record(() => {
        gestures.begin();
        gestures.entry = undefined;
        log.tabs.length = 0;
        log.add({ ...checkOf(element, gestures.wordings), isCheck: true });
      }),
  };
}
