// What an element is in itself: its role, its words and where it leads.
import { hasLetters, isFigure } from '../../resolve/similarity.js';
import type { Look } from '../../rule/memory.js';
import { cached } from '../../tree/collections.js';
import { ancestorsOf, childrenOf, classesOf, parentOf } from '../../tree/nodes.js';
import { withoutTokens } from '../../tree/redact.js';
import { shorten } from '../../tree/text.js';
import { isGenerated, isStableClass, stablePrefix, wordsOf } from '../../tree/tokens.js';
import { ICON_STYLE, iconNameOf } from '../../view/icons.js';
import {
  inputTypeOf,
  isActionRole,
  isEditable,
  isEditor,
  isNativeField,
  isToggleRole,
  roleOf,
} from '../../view/role.js';
import { isTestIdAttribute } from '../../view/test-id.js';
import { layOut, readText } from '../../view/text.js';

const TEXT_LENGTH = 60;
const MAX_WORDS = 8;

const NAMING_ATTRIBUTE = /^(id|name|for|formcontrolname)$/;
const HANDLER = /^(on|.*[-:@(])click\b/;
/** Every link, button and field has its role here, whatever its attributes. */
const TAG_KINDS = new Map(Object.entries({ a: 'link', button: 'button', summary: 'button', textarea: 'text' }));

export type Family = 'action' | 'choice' | 'field' | 'content';

export function traitsOf(element: Element): Look {
  const tag = element.localName;
  const text = wordsIn(element);
  const role = storedRoleOf(element) || borrowedRoleOf(element, text);
  const family = familyOf({ tag, role });
  const inner = family === 'field' ? [] : smallInsideOf(element);
  const names: string[] = [];
  const does: string[] = [];
  for (const { name, value } of element.attributes)
    if (isNamingAttribute(name)) names.push(nameWordsOf(value));
    // Other data attributes may hold anything, so only those that name a behaviour are read.
    else if (/^data-.*(toggle|action|widget|dismiss|role|target)$/.test(name)) does.push(nameWordsOf(value));
    else if (HANDLER.test(name)) does.push(handlerWordsOf(value));
  // The value of a button or a choice is the page's own; that of any other input was typed in.
  const value = tag === 'input' && family !== 'field' ? (element.getAttribute('value') ?? '') : '';
  const alt = family === 'action' ? tidy(firstAttribute([element, ...inner], ['alt'])) : '';
  const choice = family === 'choice' ? nameWordsOf(value) : '';
  return {
    tag,
    role,
    text: tag === 'input' && family === 'action' ? tidy(value) || alt : text || alt,
    label: tidy(
      labelOf(element, family) ||
        firstAttribute([element, ...inner, ...tightWrappersOf(element, family)], ['aria-label', 'alt', 'title']),
    ),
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
  isActionRole(role) ? 'action' : isToggleRole(role) ? 'choice' : 'field',
);

/** What a person would call it. */
export function nameOf(look: Look): string {
  const text = look.role === 'select' ? '' : look.text;
  return (!isFigure(text) && hasLetters(text) && text) || look.label || look.placeholder || look.caption || text || '';
}

/** It holds a name that a developer chose. */
export function isNamingAttribute(name: string): boolean {
  return NAMING_ATTRIBUTE.test(name) || isTestIdAttribute(name);
}

/** The role as rule files store it. An input goes by its type, and a role that says nothing of its use is left out. */
export function storedRoleOf(element: Element): string {
  const tag = element.localName;
  if (tag === 'input')
    return isNativeField(element) || inputTypeOf(element) === 'hidden' ? inputTypeOf(element) : 'button';
  const role = element.hasAttribute('role') ? roleOf(element) : '';
  if (/^(heading|menuitem)$/.test(role) || isToggleRole(role) || (isActionRole(role) && !role.startsWith('menuitem')))
    return role;
  if (tag === 'select' || role === 'combobox') return 'select';
  return role === 'textbox' || isEditor(element) ? 'text' : bareRoleOf(tag);
}

/** For an element that has no attributes. */
export const bareRoleOf = cached(
  (tag) =>
    TAG_KINDS.get(tag) ?? (/^h\d$/.test(tag) ? 'heading' : tag === 'input' ? 'text' : tag === 'select' ? tag : ''),
);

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

/** The text or icon of a button is that button, and so is a box that is styled as one. */
function borrowedRoleOf(element: Element, text: string): string {
  if (element.hasAttribute('onclick') || classesOf(element).some((name) => name === 'btn' || name === 'button'))
    return 'button';
  const control = ancestorsOf(element)
    .slice(0, 3)
    .find((outer) => isActionRole(storedRoleOf(outer)));
  return control && wordsIn(control) === text ? storedRoleOf(control) : '';
}

/** Hidden words count too, since a rule must know its target while that is hidden. What was typed never does. */
function wordsIn(element: Element, skipped?: Element): string {
  if (element.localName === 'select') return tidy(readText(element));
  const skip = (inner: Element): boolean => inner === skipped || inner.localName === 'input' || isEditable(inner);
  const { text, runs } = layOut([element], { from: 'content', skip, limit: TEXT_LENGTH * 2 });
  return tidy(runs.map(({ start, end }) => text.slice(start, end)).join(' '));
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
  return label ? wordsIn(label, element) : '';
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

/** A tooltip or label may be on the box around a control, if that holds nothing else. */
function tightWrappersOf(element: Element, family: Family): Element[] {
  const parent = parentOf(element);
  return family !== 'content' &&
    parent &&
    !element.previousElementSibling &&
    !element.nextElementSibling &&
    !/^(nav|form|td)$/.test(parent.localName) &&
    !parent.hasAttribute('role')
    ? [parent]
    : [];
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

/** The function that a click calls, and the plain words that it passes. Any other argument may be data. */
function handlerWordsOf(script: string): string {
  const [, name = '', rest = ''] = /(\w+)\s*\((.*)/s.exec(script) ?? [];
  return joinWords([nameWordsOf(name), ...(rest.match(/(?<=['"])[a-z]{2,16}(?=['"])/g) ?? [])]);
}

function iconOf(element: Element): string {
  return nameWordsOf(iconNameOf(element))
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
