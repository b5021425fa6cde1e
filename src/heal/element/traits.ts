// What an element is in itself: its role, its words and where it leads.
import { hasLetters, isFigure } from '../../resolve/similarity.js';
import type { Look } from '../../rule/memory.js';
import { cached } from '../../tree/collections.js';
import { ancestorsOf, childrenOf, classesOf, isElement, isText, parentOf } from '../../tree/nodes.js';
import { withoutTokens } from '../../tree/redact.js';
import { shorten } from '../../tree/text.js';
import { isGenerated, isStableClass, stablePrefix, wordsOf } from '../../tree/tokens.js';

const TEXT_LENGTH = 60;
const MAX_WORDS = 8;
const MAX_NODES_READ = 80;

export const NAMING_ATTRIBUTE = /^(id|name|for|formcontrolname|data-(test|qa|cy|e2e|automation)[\w-]*)$/;
const UNREAD_TAG = /^(head|script|style|noscript|template|textarea|title|desc)$/;
const ICON_FONT = /material-(icons|symbols)/;
const ICON_CLASS = /(?:^|\s)(?:fa|bi|ti|mdi|ion|ni|ri|pi|bx|lucide|feather|octicon|[\w-]*icons?)[-_]+([\w-]+)/g;
const ICON_STYLE = /^(o|fw|alt|fill|solid|regular|outline|lg|sm|xs|svg|png|icons?|inline|fa|w|\d+)$/;
const ACTION_ROLE = /^(button|link|tab|menuitem|option|treeitem)$/;
const CHOICE_ROLE = /^(checkbox|radio|switch)$/;
const TAG_ROLES = new Map(
  Object.entries({ a: 'link', button: 'button', summary: 'button', select: 'select', input: 'text', textarea: 'text' }),
);

export type Family = 'action' | 'choice' | 'field' | 'content';

export function traitsOf(element: Element): Look {
  const tag = element.localName;
  const text = readText(element);
  const role = roleOf(element) || borrowedRoleOf(element, text);
  const family = familyOf({ tag, role });
  const inner = family === 'field' ? [] : smallInsideOf(element);
  const names: string[] = [];
  const does: string[] = [];
  for (const { name, value } of element.attributes)
    if (NAMING_ATTRIBUTE.test(name)) names.push(nameWordsOf(value));
    // Other data attributes may hold anything, so only those that name a behaviour are read.
    else if (/^data-.*(toggle|action|widget|dismiss|role|target)$/.test(name)) does.push(nameWordsOf(value));
  // The value of a button or a choice is the page's own; that of any other input was typed in.
  const value = tag === 'input' && family !== 'field' ? (element.getAttribute('value') ?? '') : '';
  const alt = family === 'action' ? tidy(firstAttribute([element, ...inner], ['alt'])) : '';
  const choice = family === 'choice' ? nameWordsOf(value) : '';
  return {
    tag,
    role,
    text: tag === 'input' && family === 'action' ? tidy(value) || alt : text || alt,
    label: tidy(labelOf(element, family) || firstAttribute([element, ...inner], ['aria-label', 'alt', 'title'])),
    placeholder: tidy(element.getAttribute('placeholder') ?? ''),
    names: [...new Set(names.filter(Boolean).map((name) => joinWords([name, choice])))].join(', ') || choice,
    does: joinWords(does),
    classes: joinWords([classWordsOf(element.getAttribute('class') ?? '')]),
    icon: joinWords([element, ...inner].map(iconOf)),
    href: targetOf(linkOf(element, inner)?.getAttribute('href') ?? ''),
  };
}

export function familyOf({ role }: Look): Family {
  return role && role !== 'heading' ? familyOfControl(role) : 'content';
}

const familyOfControl = cached((role): Family =>
  ACTION_ROLE.test(role) ? 'action' : CHOICE_ROLE.test(role) ? 'choice' : 'field',
);

/** What a person would call it. */
export function nameOf(look: Look): string {
  const text = look.role === 'select' ? '' : look.text;
  return (!isFigure(text) && hasLetters(text) && text) || look.label || look.placeholder || look.caption || text || '';
}

export function roleOf(element: Element): string {
  const role = element.getAttribute('role') ?? '';
  const tag = element.localName;
  if (tag === 'input') {
    const type = element.getAttribute('type')?.toLowerCase() || 'text';
    return /^(submit|button|reset|image)$/.test(type) ? 'button' : type;
  }
  if (role && (ACTION_ROLE.test(role) || CHOICE_ROLE.test(role) || role === 'heading')) return role;
  if (tag === 'select' || role === 'combobox') return 'select';
  return role === 'textbox' || isEditable(element) ? 'text' : bareRoleOf(tag);
}

/** The role of an element that has no attributes. */
export const bareRoleOf = cached((tag) => TAG_ROLES.get(tag) ?? (/^h\d$/.test(tag) ? 'heading' : ''));

/** False where the text inside is code, an icon's name, or what somebody typed. */
export function isRead(element: Element): boolean {
  return isReadTag(element.localName) && !isEditable(element) && !ICON_FONT.test(element.getAttribute('class') ?? '');
}

export const isReadTag = cached((tag) => !UNREAD_TAG.test(tag));

/** One line of bounded length, without icon glyphs or anything like a token. */
export const tidy = cached((text) => {
  const line = text
    .replaceAll('\u200b', '')
    .replace(/[\s\p{Co}]+/gu, ' ')
    .trim();
  return shorten(withoutTokens(line.slice(0, TEXT_LENGTH * 4)), TEXT_LENGTH);
});

export const classWordsOf = cached((classes) =>
  wordsOf(
    classes
      .split(/\s+/)
      .map((name) => name.replace(/(---|__)(?=.*[A-Z\d])[\w-]{5}$/, ''))
      .map((name) => stablePrefix(name) ?? (isStableClass(name) ? name : ''))
      .join(' '),
  ).join(' '),
);

export const nameWordsOf = cached((name) =>
  /^[:«_]r\w+[:»_]$/.test(name)
    ? ''
    : name
        .slice(0, TEXT_LENGTH)
        .split(/[^\p{L}\p{N}]+/u)
        .flatMap((part) => (isGenerated(part) ? [] : wordsOf(part)))
        // A counter in a generated name says nothing; in a chosen one ("address2") it does.
        .filter((word) => !/^\d/.test(word) || !isGenerated(name))
        .join(' '),
);

export function joinWords(texts: string[], limit = MAX_WORDS): string {
  return [...new Set(texts.join(' ').match(/\S+/g))].slice(0, limit).join(' ');
}

/** The text or icon of a button is that button, and so is a box that is dressed as one. */
function borrowedRoleOf(element: Element, text: string): string {
  if (element.hasAttribute('onclick') || classesOf(element).some((name) => name === 'btn' || name === 'button'))
    return 'button';
  const control = ancestorsOf(element)
    .slice(0, 3)
    .find((outer) => ACTION_ROLE.test(roleOf(outer)));
  return control && readText(control) === text ? roleOf(control) : '';
}

function readText(element: Element, skipped?: Element): string {
  let text = '';
  let left = MAX_NODES_READ;
  const read = (node: Node): void => {
    left--;
    if (isText(node)) text += ` ${node.data.trim()}`;
    else if (isElement(node) && node !== skipped && isRead(node)) {
      const slotted = (node as HTMLSlotElement).assignedNodes?.();
      if (slotted?.length) return slotted.forEach(read);
      for (let child = (node.shadowRoot ?? node).firstChild; child && left > 0; child = child.nextSibling) read(child);
    }
  };
  read(element);
  return tidy(text);
}

function isEditable(element: Element): boolean {
  return (element.getAttribute('contenteditable') ?? 'false') !== 'false';
}

function labelOf(element: Element, family: Family): string {
  const labelledBy = element.getAttribute('aria-labelledby')?.split(' ')[0];
  let label: Element | null | undefined = labelledBy ? element.ownerDocument.getElementById?.(labelledBy) : null;
  if (!label && (family === 'field' || family === 'choice')) {
    const id = element.getAttribute('id');
    const parent = parentOf(element);
    const outer = parent && parentOf(parent);
    // Asking the browser for `labels` searches the whole document, so the usual places come first.
    const near = [element.previousElementSibling, element.nextElementSibling, parent?.previousElementSibling];
    label =
      [parent, outer].find((each) => each?.localName === 'label') ??
      (id
        ? (near.find((each) => each?.getAttribute('for') === id) ?? (element as HTMLInputElement).labels?.[0])
        : null);
    const loose = near[family === 'choice' ? 1 : 0] ?? near[2];
    if (!label && loose?.localName === 'label') label = loose;
  }
  return label ? readText(label, element) : '';
}

/** The few elements inside a small one, such as a button's icon. Nothing for a container. */
function smallInsideOf(element: Element): Element[] {
  const inner = childrenOf(element);
  for (const child of inner) {
    if (inner.length > 6) return [];
    if (child.localName !== 'svg') inner.push(...childrenOf(child).slice(0, 7));
    else inner.push(...childrenOf(child).filter(({ localName }) => localName === 'use' || localName === 'title'));
  }
  return inner;
}

/** The link that the element is, is a part of, or wraps. */
function linkOf(element: Element, inner: Element[]): Element | undefined {
  const isLink = (each: Element | null): each is Element => each?.localName === 'a';
  const parent = parentOf(element);
  return [element, parent, parent && parentOf(parent), inner.filter(isLink).length === 1 ? inner[0]! : null].find(
    isLink,
  );
}

function firstAttribute(elements: Element[], names: string[]): string {
  for (const element of elements) {
    const value =
      element.localName === 'title'
        ? element.textContent
        : names.map((name) => element.getAttribute(name)).find(Boolean);
    if (value) return value;
  }
  return '';
}

function iconOf(element: Element): string {
  const classes = element.getAttribute('class') ?? '';
  const file = /^(img|use)$/.test(element.localName) && firstAttribute([element], ['src', 'href', 'xlink:href']);
  const name = ICON_FONT.test(classes)
    ? element.textContent
    : file && !file.startsWith('data:')
      ? file.replace(/\?.*/, '').split(/[/#]/).at(-1)!
      : [...classes.matchAll(ICON_CLASS)].map((match) => match[1]).join(' ');
  return nameWordsOf(name ?? '')
    .split(' ')
    .filter((word) => !ICON_STYLE.test(word))
    .join(' ');
}

/** The host or the last parts of the path: what stays when a site moves between servers and folders. */
function targetOf(href: string): string {
  if (/^(javascript|data|blob):/.test(href)) return '';
  const [, host = '', path = '', hash = ''] = /^(?:\w*:?\/\/(?:[^/@]*@)?([^/?#]*))?([^?#;]*)[^#]*(#[\w/!-]+$)?/.exec(
    href,
  )!;
  const parts = `${path}/${hash}`
    .split('/')
    .filter((part) => /[^.]/.test(part))
    .map((part) => (part.length > 40 || isGenerated(part) ? '*' : part.replace(/\.\w{3,4}$|=.*/, '')));
  return parts.slice(-3).join('/') || `${host.replace(/^www\.|:\d+$/g, '')}${path && !host ? '/' : ''}`;
}
