// Walking a document through the part of the DOM that browsers and Node's parsers share.
// An open shadow root's children count as children of its host.

export type Root = Document | Element | ShadowRoot;

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const CDATA_NODE = 4;

export function isElement(node: Node): node is Element {
  return node.nodeType === ELEMENT_NODE;
}

export function isText(node: Node): node is Text {
  return node.nodeType === TEXT_NODE || node.nodeType === CDATA_NODE;
}

export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

export function parentOf(node: Node): Element | null {
  const { parentElement } = node;
  if (parentElement) return parentElement;
  const parent = node.parentNode;
  if (!parent) return null;
  return isElement(parent) ? parent : parent.parentNode ? null : hostOf(parent);
}

function hostOf(top: Node): Element | null {
  const host = (top as ShadowRoot).host as Element | undefined;
  return top.ownerDocument && host ? host : null;
}

/** Nearest first. */
export function ancestorsOf(node: Node): Element[] {
  const ancestors: Element[] = [];
  for (let parent = parentOf(node); parent; parent = parentOf(parent)) ancestors.push(parent);
  return ancestors;
}

/** True for the container itself, too. */
export function isWithin(node: Node, container: Node): boolean {
  if (container === documentOf(node)) return true;
  for (let at: Node | null = node; at; at = parentOf(at))
    if (at === container || at.parentNode === container) return true;
  return false;
}

export function commonAncestor(elements: Element[]): Element | undefined {
  const [first] = elements;
  return first && [first, ...ancestorsOf(first)].find((outer) => elements.every((inner) => isWithin(inner, outer)));
}

export function childrenOf(root: Root): Element[] {
  const shadow = (root as Element).shadowRoot;
  const children = shadow ? childrenOf(shadow) : [];
  for (let child = root.firstElementChild; child; child = child.nextElementSibling) children.push(child);
  return children;
}

/** In document order. */
export function descendantsOf(root: Root, found: Element[] = []): Element[] {
  const shadow = (root as Element).shadowRoot;
  if (shadow) descendantsOf(shadow, found);
  // Browsers list a subtree far faster than we can walk it.
  if (typeof root.querySelectorAll === 'function') {
    const all = root.querySelectorAll('*');
    for (let i = 0, length = all.length; i < length; i++) {
      const element = all.item(i);
      found.push(element);
      if (element.shadowRoot) descendantsOf(element.shadowRoot, found);
    }
    return found;
  }
  let element = root.firstElementChild;
  while (element) {
    found.push(element);
    if (element.shadowRoot) descendantsOf(element.shadowRoot, found);
    let next = element.firstElementChild;
    for (let up: Node = element; !next && up !== root; up = up.parentNode!) next = (up as Element).nextElementSibling;
    element = next;
  }
  return found;
}

/** The browser's answer to a CSS selector, unless there is no browser, or a shadow root that it would not look into. */
export function selectAll(root: Root, css: string): Element[] | undefined {
  if (!root.querySelectorAll || (root as Element).shadowRoot) return undefined;
  const all = root.querySelectorAll('*');
  // A node list is read far faster by `item` than by an iterator.
  for (let i = all.length; i--;) if (all.item(i).shadowRoot) return undefined;
  const selected = root.querySelectorAll(css);
  const found: Element[] = [];
  for (let i = 0, length = selected.length; i < length; i++) found.push(selected.item(i));
  return found;
}

export function classesOf(element: Element): string[] {
  return element.getAttribute('class')?.match(/[^ \t\r\n]+/g) ?? [];
}

/** Ids count within one document or shadow root. */
export function byId(near: Element, id: string): Element | null | undefined {
  const root = (near.getRootNode?.() ?? near.ownerDocument) as Document;
  return root.getElementById
    ? root.getElementById(id)
    : descendantsOf(root).find((element) => element.getAttribute('id') === id);
}

/** The elements whose ids the attribute lists. */
export function referencedBy(element: Element, attribute: string): Element[] {
  const ids = element.getAttribute(attribute)?.match(/\S+/g) ?? [];
  return ids.flatMap((id) => byId(element, id) ?? element.ownerDocument.getElementById?.(id) ?? []);
}
