// Makes nodes of XQueryX, the tree that fontoxpath parses to and evaluates from.

export const XQUERYX = 'http://www.w3.org/2005/XQueryX';

/** `near` is any node of the tree that the new one is for. */
export function build(near: Element, name: string, ...children: (Element | string)[]): Element {
  const element = near.ownerDocument.createElementNS(XQUERYX, `xqx:${name}`);
  element.append(...children);
  return element;
}

export function call(near: Element, name: string, ...args: Element[]): Element {
  const head = build(near, 'functionName', name);
  head.setAttributeNS(XQUERYX, 'xqx:prefix', '');
  return build(near, 'functionCallExpr', head, build(near, 'arguments', ...args));
}

export function contextItem(near: Element): Element {
  return build(near, 'contextItemExpr');
}
