// Styles and other answers about the page, kept for as long as the page cannot have changed.

let answers: Map<unknown, Map<object, unknown>> | undefined;

/** Remembers results until the running script yields. Playwright asks many questions in one go. */
export function perTick<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    if (!answers) {
      answers = new Map();
      void forgetAfterTick();
    }
    let known = answers.get(compute);
    if (!known) answers.set(compute, (known = new Map()));
    let value = known.get(key) as Value;
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value;
  };
}

/** Call after scrolling or changing the page. */
export function forgetAnswers(): void {
  answers = undefined;
}

/** False for a document that was parsed without a browser. */
export function hasLayout(element: Element): boolean {
  return typeof element.checkVisibility === 'function';
}

/** Only for an element that has layout. */
export const styleOf = perTick((element: Element): CSSStyleDeclaration => getComputedStyle(element));

export function isInline(element: Element): boolean {
  return hasLayout(element) && /^(inline|contents)$/.test(styleOf(element).display);
}

export function isTransparentColor(color: string): boolean {
  return /^transparent$|^rgba\(.*, 0\)$|\/ 0\)$/.test(color);
}

/** It is set off from its surroundings by a frame, a shadow or a colour. */
export function isBoxed(element: Element): boolean {
  const { borderLeftWidth, borderTopWidth, boxShadow, backgroundColor } = styleOf(element);
  const isFramed = parseFloat(borderLeftWidth) > 0 && parseFloat(borderTopWidth) > 0;
  return isFramed || boxShadow !== 'none' || !isTransparentColor(backgroundColor);
}

/** `await` needs no `Promise` or timer, which a page may have replaced. */
async function forgetAfterTick(): Promise<void> {
  // oxlint-disable-next-line typescript/await-thenable
  await undefined;
  forgetAnswers();
}
