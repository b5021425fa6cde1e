// Builds a tree from XML that arrives in pieces.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { LikewiseError } from '../rule/error.js';
import { bareAmpersand, Entities, MARKUP } from './entities.js';
import { MAX_XML_DEPTH } from './limits.js';
import { DocumentNode, ElementNode, LeafNode, type ParentNode, type RawAttribute } from './nodes.js';

export interface XmlEvents {
  /** The element has its attributes and its place, and no content yet. */
  opened?(element: ElementNode): void;
  closed?(element: ElementNode): void;
  /** The tag that has just closed the element was not its own, and an error follows. */
  misclosed?(element: ElementNode): void;
}

/** V8 leaves a subclass room for the handlers that `on` adds. A plain parser overflows, and reads at a third the speed. */
class Parser extends SaxesParser<{
  xmlns: true;
  fragment?: boolean;
  resolvePrefix?: (prefix: string) => string | undefined;
}> {}

export class XmlReader {
  readonly document: DocumentNode;
  private readonly parser = new Parser({ xmlns: true });
  private readonly entities = new Entities(
    () => this.parser.position,
    (problem) => this.fail(problem),
  );
  private parent: ParentNode;
  private lastClosed: ElementNode | undefined;
  private depth = 0;
  private begun = false;

  constructor(
    url: string | undefined,
    private readonly events: XmlEvents,
  ) {
    this.parent = this.document = new DocumentNode('application/xml', url);
    this.listen(this.parser);
    this.parser.on('doctype', (doctype) => this.entities.declare(doctype));
  }

  write(text: string): void {
    // Servers often put a blank line before the declaration, and it can mean nothing else.
    this.parser.write(this.begun ? text : text.replace(/^\s+(?=<\?xml\s)/, ''));
    this.begun ||= text !== '';
  }

  end(): void {
    this.parser.close();
  }

  private listen(parser: Parser): void {
    parser.ENTITIES = new Proxy({}, { get: (_, name: string) => this.entities.textOf(name) });
    parser.on('error', ({ message }) => this.fail(this.reworded(message.replace(/^\d+:\d+: |\.$/g, ''))));
    parser.on('opentag', (tag) => this.open(tag));
    parser.on('closetag', () => this.close());
    parser.on('text', (text) => this.addText(text));
    // XPath sees no difference between CDATA and other text.
    parser.on('cdata', (text) => text && this.parent.insertText(text, null));
    parser.on('comment', (text) => this.addLeaf(8, '#comment', text));
    parser.on('processinginstruction', ({ target, body }) => this.addLeaf(7, target, body));
  }

  private open({ local, prefix, uri, attributes }: SaxesTagNS): void {
    if (++this.depth > MAX_XML_DEPTH) this.fail(`it nests more than ${MAX_XML_DEPTH} elements deep, the limit`);
    const raw: RawAttribute[] = [];
    for (const name in attributes) {
      const { value, uri: namespace } = attributes[name]!;
      if (value.includes(MARKUP)) this.fail(`the attribute ${name} uses an entity that holds elements`);
      raw.push({ name, value, namespace: namespace || undefined });
    }
    const element = new ElementNode(this.document, local, uri || null, raw, prefix || null);
    this.parent.insertBefore(element, null);
    this.parent = element;
    this.events.opened?.(element);
  }

  private close(): void {
    const element = (this.lastClosed = this.parent as ElementNode);
    this.parent = element.parentNode!;
    this.depth--;
    this.events.closed?.(element);
  }

  private addText(text: string): void {
    if (!this.depth) return;
    if (!text.includes(MARKUP)) return this.parent.insertText(text, null);
    text.split(MARKUP).forEach((part, index) => {
      if (index % 2) this.addMarkup(this.entities.sourceOf(part));
      else if (part) this.parent.insertText(part, null);
    });
  }

  private addMarkup(source: string): void {
    const around = this.parent;
    const resolvePrefix = (prefix: string): string | undefined => {
      for (let at: ParentNode | null = around; at instanceof ElementNode; at = at.parentNode) {
        const uri = at.getAttribute(prefix ? `xmlns:${prefix}` : 'xmlns');
        if (uri !== null) return uri;
      }
      return undefined;
    };
    const parser = new Parser({ xmlns: true, fragment: true, resolvePrefix });
    this.listen(parser);
    parser.write(source).close();
  }

  private addLeaf(type: number, name: string, data: string): void {
    this.parent.insertBefore(new LeafNode(this.document, type, name, data), null);
  }

  private reworded(problem: string): string {
    // After a bare &, the parser reads on to the next semicolon or the end, and then misses something else.
    const entity = this.parser['entity'] as string;
    if (entity) return bareAmpersand(entity);
    if (problem !== 'unexpected close tag' || !this.lastClosed) return problem;
    this.events.misclosed?.(this.lastClosed);
    return `this closing tag does not match <${this.lastClosed.qualifiedName}>`;
  }

  private fail(problem: string): never {
    const { line, column } = this.parser;
    const source = this.document.URL === 'about:blank' ? 'the XML' : this.document.URL;
    throw new LikewiseError(`Cannot read ${source} at line ${line}, column ${column}: ${problem}.`);
  }
}
