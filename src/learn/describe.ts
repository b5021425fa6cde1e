// Describes an element by what is likely to last: its tag, and the attributes and classes that someone chose.
import type { Ignored } from '../rule/element.js';
import type { Match, Path, Test } from '../rule/path.js';
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { ancestorsOf, classesOf } from '../tree/nodes.js';
import { isSecretAttribute, publicStart } from '../tree/redact.js';
import { textOf } from '../tree/text.js';
import { isGenerated, isStableClass, isStateClass, stablePrefix } from '../tree/tokens.js';
import { isEditable } from '../view/role.js';

const LONGEST_VALUE = 80;
const LONGEST_TEXT = 60;

const STATE_ATTRIBUTE =
  /^(checked|selected|disabled|readonly|hidden|open|inert|tabindex|aria-(checked|selected|pressed|expanded|current|disabled|hidden|busy|invalid|sort|value\w+|activedescendant|describedby|controls|owns)|data-(state|active|selected|checked|disabled|open|loading|highlighted|focus[\w-]*|hover\w*|headlessui-state))$/;
const LOOKS_ATTRIBUTE =
  /^(style|width|height|v?align|bgcolor|border|color|face|size|target|cellpadding|cellspacing|nowrap|sizes|srcset|loading|decoding|d|viewBox|fill|stroke[\w-]*)$/;
const TOOL_ATTRIBUTE = /^(on[a-z]+$|xmlns|_ng|ng-reflect|data-v-|data-astro-|data-react|js[a-z]+$|x-|__)|[^\w-]/;
const PROSE_ATTRIBUTE = /^(aria-label|title|alt|placeholder|value|label)$/;
const ADDRESS_ATTRIBUTE = /^(href|src|action|formaction)$/;
const ADDRESS = /^(\w+:)?\/\/|^[^\s?]*\?[\w[\]%.-]+=/;

/** From the root of the document down to the element, with each step's place among its siblings. */
export function pathOf(element: Element): Path {
  return [element, ...ancestorsOf(element)]
    .reverse()
    .map((step) => ({ axis: 'child', ...testOf(step), ...(!isFrame(step) && { nth: placeOf(step).nth }) }));
}

export function testOf(element: Element): Test {
  const test = tagOf(element);
  if (isFrame(element)) return test;
  for (const { name, value } of Array.from(element.attributes)) {
    if (name === 'class' || whyIgnored(element, name)) continue;
    (test.attrs ??= {})[name] = lastingPart(name, value);
  }
  for (const name of new Set(classesOf(element))) {
    const prefix = stablePrefix(name);
    if (prefix) (test.classPrefixes ??= []).push(prefix);
    else if (isStableClass(name)) (test.classes ??= []).push(name);
  }
  return test;
}

export function tagOf({ localName, namespaceURI, ownerDocument }: Element): Test {
  const isPlain = !namespaceURI || (namespaceURI === HTML_NAMESPACE && ownerDocument.contentType === 'text/html');
  return { tag: localName, ...(!isPlain && { anyNamespace: true }) };
}

export function stableClassesOf(element: Element): string[] {
  return classesOf(element).filter(isStableClass);
}

/** Among the siblings of the same tag. */
export function placeOf(element: Element): { nth: number; of: number } {
  const counts = (other: Element): boolean =>
    other.localName === element.localName && !(other.prefix && !element.namespaceURI);
  let [nth, later] = [1, 0];
  for (let other = element.previousElementSibling; other; other = other.previousElementSibling)
    if (counts(other)) nth++;
  for (let other = element.nextElementSibling; other; other = other.nextElementSibling) if (counts(other)) later++;
  return { nth, of: nth + later };
}

/** A text as a rule may hold it: whole if it is short, or else its beginning. */
export function textMatch(text: string): Match | undefined {
  if (text.length <= LONGEST_TEXT) return text || undefined;
  return { starts: [...text].slice(0, LONGEST_TEXT / 2).join('') };
}

/** The element's text, unless a user may have typed it. */
export function untypedText(element: Element): string {
  return isEditable(element) || ancestorsOf(element).some(isEditable) ? '' : textOf(element);
}

/** What the description leaves out. It names no value, since those change from load to load. */
export function ignoredOf(element: Element): Ignored {
  const ignored: Ignored = {};
  for (const { name, value } of Array.from(element.attributes)) {
    if (name === 'class' || TOOL_ATTRIBUTE.test(name) || isGenerated(name)) continue;
    const changes = value && !isAddress(name, value) && lastingPart(name, value) !== value;
    const why = whyIgnored(element, name) ?? (changes && 'generated');
    if (why) ignored[name] = why;
  }
  for (const name of classesOf(element).filter((own) => !isStableClass(own))) {
    const why = isGenerated(name) || stablePrefix(name) ? 'generated' : isStateClass(name) ? 'state' : 'style';
    ignored[`${why} classes`] = why;
  }
  return ignored;
}

/** The attributes of `html` and `body` differ from page to page, and tell no element from another. */
function isFrame(element: Element): boolean {
  return element.namespaceURI === HTML_NAMESPACE && (element.localName === 'html' || element.localName === 'body');
}

function whyIgnored(element: Element, name: string): Ignored[string] | undefined {
  if (TOOL_ATTRIBUTE.test(name) || isGenerated(name) || isSecretAttribute(name)) return 'generated';
  // In XML these names carry data.
  if (element.namespaceURI !== HTML_NAMESPACE && element.namespaceURI?.endsWith('/svg') !== true) return undefined;
  if (STATE_ATTRIBUTE.test(name) || (/(^|-)value$/.test(name) && holdsTypedValue(element))) return 'state';
  return LOOKS_ATTRIBUTE.test(name) ? 'style' : undefined;
}

function holdsTypedValue(element: Element): boolean {
  if (element.localName === 'input')
    return !/^(submit|button|reset|radio|checkbox)$/i.test(element.getAttribute('type') ?? '');
  return isEditable(element) || element.localName.includes('-');
}

function isAddress(name: string, value: string): boolean {
  return ADDRESS_ATTRIBUTE.test(name) || ADDRESS.test(value);
}

/** The value, or its beginning up to the first generated part, or only the fact that the attribute is there. */
function lastingPart(name: string, value: string): Match {
  if (PROSE_ATTRIBUTE.test(name)) return textMatch(value) ?? true;
  const base = isAddress(name, value) ? publicStart(value) : value;
  if (base.length <= LONGEST_VALUE && !isGenerated(base))
    return base === value ? value : base.length > 1 ? { starts: base } : true;
  let kept = '';
  for (const [part] of base.slice(0, LONGEST_VALUE).matchAll(/[^-_:/.]*[-_:/.]+/g)) {
    if (isGenerated(kept + part) || /^\d/.test(part)) break;
    kept += part;
  }
  return /\p{L}{3}/u.test(kept) ? { starts: kept } : true;
}
