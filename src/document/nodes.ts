// The nodes of a parsed document: the reading part of the DOM, without the cost of a live one.
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { serialize, serializeChildren } from './serialize.js';

export interface RawAttribute {
  /** As written, with any prefix. */
  name: string;
  value: string;
  namespace?: string;
}

export abstract class TreeNode {
  parentNode: ParentNode | null = null;
  previousSibling: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  abstract get nodeType(): number;
  abstract get nodeName(): string;
  abstract get textContent(): string | null;

  constructor(readonly ownerDocument: DocumentNode | null) {}

  get parentElement(): ElementNode | null {
    return this.parentNode instanceof ElementNode ? this.parentNode : null;
  }

  get nextElementSibling(): ElementNode | null {
    return elementFrom(this.nextSibling, 'nextSibling');
  }

  get previousElementSibling(): ElementNode | null {
    return elementFrom(this.previousSibling, 'previousSibling');
  }

  get isConnected(): boolean {
    return this.parentNode?.isConnected ?? this.nodeType === 9;
  }

  getRootNode(): TreeNode {
    return this.parentNode?.getRootNode() ?? this;
  }

  remove(): void {
    const { parentNode, previousSibling, nextSibling } = this;
    if (!parentNode) return;
    if (previousSibling) previousSibling.nextSibling = nextSibling;
    else parentNode.firstChild = nextSibling;
    if (nextSibling) nextSibling.previousSibling = previousSibling;
    else parentNode.lastChild = previousSibling;
    this.parentNode = this.previousSibling = this.nextSibling = null;
  }
}

/** Text (3), CDATA (4), a processing instruction (7), a comment (8) or a doctype (10). */
export class LeafNode extends TreeNode {
  constructor(
    ownerDocument: DocumentNode,
    readonly nodeType: number,
    readonly nodeName: string,
    public data: string,
  ) {
    super(ownerDocument);
  }

  get textContent(): string {
    return this.data;
  }

  get nodeValue(): string {
    return this.data;
  }

  get target(): string {
    return this.nodeName;
  }

  get firstChild(): null {
    return null;
  }

  get lastChild(): null {
    return null;
  }

  get childNodes(): TreeNode[] {
    return [];
  }
}

export abstract class ParentNode extends TreeNode {
  firstChild: TreeNode | null = null;
  lastChild: TreeNode | null = null;

  get textContent(): string {
    let text = '';
    for (let child = this.firstChild; child; child = child.nextSibling)
      if (child.nodeType <= 4) text += child.textContent;
    return text;
  }

  get childNodes(): TreeNode[] {
    const nodes = [];
    for (let child = this.firstChild; child; child = child.nextSibling) nodes.push(child);
    return nodes;
  }

  get children(): ElementNode[] {
    return this.childNodes.filter((child) => child instanceof ElementNode);
  }

  get childElementCount(): number {
    return this.children.length;
  }

  get firstElementChild(): ElementNode | null {
    return elementFrom(this.firstChild, 'nextSibling');
  }

  get lastElementChild(): ElementNode | null {
    return elementFrom(this.lastChild, 'previousSibling');
  }

  get innerHTML(): string {
    return serializeChildren(this as unknown as Node);
  }

  contains(node: TreeNode | null): boolean {
    while (node && node !== this) node = node.parentNode;
    return node !== null;
  }

  getElementsByTagName(name: string, found: ElementNode[] = []): ElementNode[] {
    for (let child = this.firstElementChild; child; child = child.nextElementSibling) {
      if (name === '*' || child.qualifiedName === name) found.push(child);
      child.getElementsByTagName(name, found);
    }
    return found;
  }

  getElementById(id: string): ElementNode | null {
    return this.getElementsByTagName('*').find((element) => element.getAttribute('id') === id) ?? null;
  }

  /** Without a reference, at the end. */
  insertBefore(node: TreeNode, reference: TreeNode | null): void {
    if (node.parentNode) node.remove();
    const previous = reference ? reference.previousSibling : this.lastChild;
    node.parentNode = this;
    node.previousSibling = previous;
    node.nextSibling = reference;
    if (previous) previous.nextSibling = node;
    else this.firstChild = node;
    if (reference) reference.previousSibling = node;
    else this.lastChild = node;
  }

  /** Joins the text to a text node just before, since XPath knows no two text nodes side by side. */
  insertText(text: string, reference: TreeNode | null): void {
    const previous = reference ? reference.previousSibling : this.lastChild;
    if (previous?.nodeType === 3) (previous as LeafNode).data += text;
    else this.insertBefore(new LeafNode(this.ownerDocument!, 3, '#text', text), reference);
  }
}

export class ElementNode extends ParentNode {
  /** Only a `<template>` has it. */
  declare content?: FragmentNode;
  shadowRoot: FragmentNode | null = null;
  private attributeNodes: AttributeNode[] | undefined;

  constructor(
    ownerDocument: DocumentNode,
    readonly localName: string,
    readonly namespaceURI: string | null,
    readonly rawAttributes: RawAttribute[],
    readonly prefix: string | null = null,
  ) {
    super(ownerDocument);
  }

  get nodeType(): number {
    return 1;
  }

  get qualifiedName(): string {
    return this.prefix ? `${this.prefix}:${this.localName}` : this.localName;
  }

  get nodeName(): string {
    const isHtml = this.namespaceURI === HTML_NAMESPACE && this.ownerDocument!.contentType === 'text/html';
    return isHtml ? this.localName.toUpperCase() : this.qualifiedName;
  }

  get tagName(): string {
    return this.nodeName;
  }

  get id(): string {
    return this.getAttribute('id') ?? '';
  }

  get className(): string {
    return this.getAttribute('class') ?? '';
  }

  get baseURI(): string {
    return this.ownerDocument!.baseURI;
  }

  get outerHTML(): string {
    return serialize(this as unknown as Node);
  }

  get attributes(): AttributeNode[] {
    return (this.attributeNodes ??= this.rawAttributes.map((raw) => new AttributeNode(this, raw)));
  }

  getAttribute(name: string): string | null {
    for (const attribute of this.rawAttributes) if (attribute.name === name) return attribute.value;
    return null;
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    const same = (own: AttributeNode): boolean => own.namespaceURI === namespace && own.localName === localName;
    return this.attributes.find(same)?.value ?? null;
  }

  getAttributeNames(): string[] {
    return this.rawAttributes.map(({ name }) => name);
  }

  hasAttributes(): boolean {
    return this.rawAttributes.length > 0;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }
}

class AttributeNode {
  readonly nodeType = 2;
  readonly name: string;
  readonly value: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;

  constructor(
    readonly ownerElement: ElementNode,
    { name, value, namespace }: RawAttribute,
  ) {
    const colon = namespace ? name.indexOf(':') : -1;
    this.name = name;
    this.value = value;
    this.localName = name.slice(colon + 1);
    this.prefix = colon < 0 ? null : name.slice(0, colon);
    this.namespaceURI = namespace ?? null;
  }

  get ownerDocument(): DocumentNode | null {
    return this.ownerElement.ownerDocument;
  }

  get nodeName(): string {
    return this.name;
  }

  get textContent(): string {
    return this.value;
  }
}

/** A template's content, or a shadow root. */
export class FragmentNode extends ParentNode {
  readonly nodeType = 11;
  readonly nodeName = '#document-fragment';
  host: ElementNode | undefined;

  override get isConnected(): boolean {
    return this.host?.isConnected ?? false;
  }
}

export class DocumentNode extends ParentNode {
  readonly nodeType = 9;
  readonly nodeName = '#document';
  private base: string | undefined;

  constructor(
    readonly contentType: string,
    readonly URL = 'about:blank',
  ) {
    super(null);
  }

  get documentElement(): ElementNode | null {
    return this.firstElementChild;
  }

  get head(): ElementNode | null {
    return this.documentElement?.children.find((child) => child.localName === 'head') ?? null;
  }

  get body(): ElementNode | null {
    return this.documentElement?.children.find((child) => /^(body|frameset)$/.test(child.localName)) ?? null;
  }

  get title(): string {
    return (this.head?.getElementsByTagName('title')[0]?.textContent ?? '').replace(/[ \t\r\n]+/g, ' ').trim();
  }

  /** What relative links are resolved against: the URL, or a `<base href>`. */
  get baseURI(): string {
    if (this.base !== undefined) return this.base;
    const bases = (this.head ?? this).getElementsByTagName('base');
    const href = bases.map((base) => base.getAttribute('href')).find((value) => value !== null);
    return (this.base = href && URL.canParse(href, this.URL) ? new URL(href, this.URL).href : this.URL);
  }
}

function elementFrom(node: TreeNode | null, direction: 'nextSibling' | 'previousSibling'): ElementNode | null {
  while (node && node.nodeType !== 1) node = node[direction];
  return node as ElementNode | null;
}
