// Waits for a widget to stop moving.
import { selfAndAncestors } from '../../tree/drawn.js';
import { frames } from './drawn.js';
import { controlOf } from './kind.js';
import { popupOf } from './popup.js';

/** Those of the control's list, and of the web component that it is a part of. */
export async function animationsEnd(field: Element): Promise<void> {
  const control = controlOf(field);
  const [popup, root] = [popupOf(control), control.getRootNode()];
  if (!popup && !(root instanceof ShadowRoot)) return;
  await frames(2);
  const animations = [
    ...(popup ? selfAndAncestors(popup).flatMap((outer) => outer.getAnimations()) : []),
    ...(root instanceof ShadowRoot ? animationsIn(root) : []),
  ];
  const ending = animations.filter(({ effect }) => effect?.getTiming().iterations !== Infinity);
  await Promise.allSettled(ending.map(({ finished }) => finished));
  // The widget hears of the end only with the next frame.
  await frames(2);
}

function animationsIn(tree: ShadowRoot): Animation[] {
  const inner = [...tree.querySelectorAll('*')].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return [...tree.getAnimations(), ...inner.flatMap(animationsIn)];
}
