// Tells Node what the user does with the browser itself: its dialogs, its address bar and its history buttons.
import type { Link } from '../link.js';
import type { Move } from './protocol.js';

/** The dialogs stay the browser's own. Only a script that calls one can hear the answer. */
export function watchDialogs(link: Link, before: () => void): void {
  for (const dialog of ['alert', 'confirm', 'prompt'] as const) {
    const native = Reflect.get(window, dialog) as (...args: unknown[]) => boolean | string | null | undefined;
    Reflect.set(window, dialog, (...args: unknown[]) => {
      before();
      const given = native.apply(window, args);
      const answer = typeof given === 'string' ? given : given ? '' : null;
      link.send({ type: 'answered', dialog, answer, question: typeof args[0] === 'string' ? args[0] : '' });
      return given;
    });
  }
}

/** For the top frame. */
export function watchNavigation(link: Link): void {
  const { navigation } = window as { navigation?: Navigation };
  const { type } = (performance.getEntriesByType('navigation')[0] ?? {}) as Partial<PerformanceNavigationTiming>;
  const { from, entry } = navigation?.activation ?? {};
  const move = type === 'reload' ? type : type === 'back_forward' ? moveBetween(from?.index, entry?.index) : 'goto';
  const hasReferrer = move === 'goto' && type !== 'back_forward' && !!document.referrer;
  link.send({ type: 'arrived', move, url: location.href, isNewDocument: true, hasReferrer });

  navigation?.addEventListener('navigate', ({ destination, navigationType, userInitiated, sourceElement }) => {
    const { url, sameDocument, index } = destination;
    const isByPage = !userInitiated || (navigationType !== 'traverse' && (!!sourceElement || !sameDocument));
    if (isByPage && !sameDocument) link.send({ type: 'leaving', url });
    if (isByPage || !sameDocument) return;
    const step = navigationType === 'traverse' ? moveBetween(navigation.currentEntry?.index, index) : 'goto';
    link.send({ type: 'arrived', move: step, url, isNewDocument: false, hasReferrer: false });
  });
}

/** A jump over several entries, or from another site, is told by its address. */
function moveBetween(from = -1, to = -1): Move {
  if (from < 0 || to < 0 || Math.abs(to - from) !== 1) return 'goto';
  return to < from ? 'goBack' : 'goForward';
}
