// The real address of an image that a script loads late.

const LAZY_ATTRIBUTES = ['data-src', 'data-lazy-src', 'data-original', 'data-lazy'];
const SET_ATTRIBUTES = ['data-srcset', 'data-lazy-srcset', 'srcset'];
const PLACEHOLDER =
  /^(data:|about:|#|$)|(^|[/_-])(blank|spacer|placeholder|transparent|pixel|loading|loader|spinner|lazy|lazyload|1x1)\.(gif|png|svg|jpe?g|webp)(\?|$)/i;

/** With `lazy`, whatever stands in `src` gives way. Without it, only a plain placeholder does. */
export function sourceOf(image: Element, lazy?: true): string | null {
  const source = image.getAttribute('src');
  const isPlaceholder = PLACEHOLDER.test(source ?? '');
  if (!lazy && !isPlaceholder) return source;
  const firstOfSet = (name: string): string | undefined =>
    image.getAttribute(name)?.trim().split(/\s/)[0]?.replace(/,$/, '');
  const waiting = [
    ...LAZY_ATTRIBUTES.map((name) => image.getAttribute(name)),
    ...(isPlaceholder ? SET_ATTRIBUTES.map(firstOfSet) : []),
  ];
  return waiting.find((address) => address && !PLACEHOLDER.test(address)) ?? source;
}

export function isLazyAttribute(name: string): boolean {
  return LAZY_ATTRIBUTES.includes(name);
}
