// What a person would call an element, and the places that tell it from its namesakes.
import { selfAndAncestors } from '../tree/drawn.js';
import { ancestorsOf, classesOf, descendantsOf, parentOf } from '../tree/nodes.js';
import { textOf } from '../tree/text.js';
import { isGenerated, isStableClass, wordsOf } from '../tree/tokens.js';
import { iconKeysOf } from '../view/icons.js';
import { accessibleNameOf } from '../view/names.js';
import { isEditable, roleOf } from '../view/role.js';
import { STYLED_TITLE, titleRankOf } from '../view/sections.js';
import { isTableRow } from '../view/table.js';
import { testIdOf } from '../view/test-id.js';
import { displayText, layOut } from '../view/text.js';
import { valueCaptionOf } from '../view/values.js';

const LONGEST_NAME = 48;
const NAMED_BY_CONTENT = /^(button|link|tab|menuitem\w*|option|treeitem|checkbox|radio|switch|img|heading)$/;
const PLAIN_ROLE = /^(generic|none|presentation|paragraph|document)$/;
const ROLE_WORDS: Record<string, string> = { img: 'image', listitem: 'item', gridcell: 'cell', menuitem: 'menu item' };
/** A class with one of these words says how a thing is built or drawn, and not what it is. */
const STYLE_WORD =
  /^(root|base|wrap|wrapper|container|inner|outer|content|body|component|btn|button|control|text|typography|primary|secondary|default|outlined?|contained|size|small|medium|large|color|variant|col|row|flex|grid|.{1,2}|\d+)$/;
const CLOCK = /\d{1,2}:\d\d(?::\d\d)?(?:\s?[ap]\.?m\b\.?)?/;
const MONTH = /(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?/;
const DATE = new RegExp(
  `\\d{4}-\\d\\d-\\d\\d|\\d\\d?[./]\\d\\d?[./]\\d{2,4}|\\d\\d? ${MONTH.source} \\d{4}|${MONTH.source} \\d\\d?, \\d{4}`,
);
const AGE = /(?:about |less than )?(?:\d+|an?|a few) ?[a-z]+ ago|just now/;
const TIME = new RegExp(`(?:\\b(?:at|on) )?\\b(?:${CLOCK.source}|${DATE.source}|${AGE.source})`, 'gi');

/**
 * `recorded` is what a recording called it.
 * `textVaries` is for an element whose text is asserted: a name taken from that text would not last.
 */
export function personalNameOf(element: Element, textVaries: boolean, recorded?: string): string {
  if (element.contains(element.ownerDocument.body)) return 'Page';
  const role = roleOf(element);
  const text = selfAndAncestors(element).some(isEditable) ? '' : displayText(element);
  const accessible = accessibleNameOf(element);
  const developers = [testIdOf(element), element.getAttribute('id'), element.getAttribute('name')]
    .filter((value) => value && !isGenerated(value))
    .map(phraseOf);
  const kind = PLAIN_ROLE.test(role) ? '' : phraseOf(ROLE_WORDS[role] ?? role);
  const ways =
    !textVaries || (NAMED_BY_CONTENT.test(role) && role !== 'heading')
      ? [
          recorded,
          accessible,
          element.getAttribute('title'),
          element.getAttribute('placeholder'),
          text.length <= LONGEST_NAME && text,
          ...developers,
          text,
          iconPhraseOf(element, kind),
          classPhraseOf(element),
        ]
      : [accessible !== text && accessible, valuePhraseOf(element), ...developers, classPhraseOf(element)];
  return ways.map((way) => tidyName(way || '')).find(Boolean) ?? (kind || (text ? 'Text' : 'Element'));
}

/** The nearest first. Only a part of the page that holds none of the twins can tell the element from them. */
export function placesOf(element: Element, name: string, twins: Element[]): string[] {
  const parts = ancestorsOf(element).filter((part) => !twins.some((twin) => part.contains(twin)));
  const titles = parts.map((part) => part.getAttribute('aria-label') ?? titleOf(part, element));
  const item =
    parts.find((part) => isTableRow(part) || part.localName === 'li') ?? (twins.length ? parts.at(-1) : undefined);
  const firstText = item && descendantsOf(item).find((inner) => !inner.firstElementChild && isTitleText(inner));
  const landmarks = parts.map((part) => (roleOf(part).endsWith('dialog') ? 'dialog' : part.localName));
  const places = [
    ...titles,
    firstText && textOf(firstText),
    ...landmarks.filter((landmark) => /^(nav|header|footer|aside|dialog|main|form)$/.test(landmark)),
  ];
  return [...new Set(places.map((place) => tidyName(place ?? '')))].filter((place) => place && place !== name);
}

/** Braces would make a hole of a part of the name; private-use characters are an icon font's. */
function tidyName(text: string): string {
  const spaced = text.replace(/[\u200b\u00ad]/g, '').replace(/[\p{Co}\p{Cc}\s{}]+/gu, ' ');
  const timeless = spaced.replace(TIME, ' ');
  const plain = (timeless === spaced ? spaced : timeless.replace(/^[\s,·•|–-]+|[\s,·•|:–-]+$/g, ''))
    .replace(/ +/g, ' ')
    .trim()
    // A count beside a name changes; a picture's `alt` often repeats the text beside it.
    .replace(/(?<=\p{L}) \(\d+\)$/u, '')
    .replace(/(?<=^| )(\p{L}.{2,}?)(?: \1)+(?= |$)/giu, '$1');
  if (plain.length <= LONGEST_NAME) return plain;
  return [...plain].slice(0, LONGEST_NAME).join('').replace(/ \S*$/, '');
}

function phraseOf(token: string | null | undefined): string {
  const words = wordsOf(token ?? '').join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** "Payment value", since a rule named "Payment" would stand in for the caption too. */
function valuePhraseOf(element: Element): string {
  const caption = valueCaptionOf(element);
  return caption && `${caption.replace(/\s*[:：]$/, '')} value`;
}

function iconPhraseOf(element: Element, kind: string): string {
  const [key] = [element, ...descendantsOf(element)].flatMap(iconKeysOf);
  return key ? phraseOf(`${key} ${kind || 'icon'}`) : '';
}

/** Only a class that nothing else on the page has can be a name. */
function classPhraseOf(element: Element): string {
  const isName = (name: string): boolean =>
    isStableClass(name) &&
    !/^\p{Lu}\p{Ll}+\p{Lu}/u.test(name) &&
    !wordsOf(name).some((word) => STYLE_WORD.test(word)) &&
    element.ownerDocument.getElementsByClassName(name).length < 2;
  return phraseOf(classesOf(element).find(isName));
}

/** A button's words say what it does, and not where it is. */
function isTitleText(element: Element): boolean {
  return /[\p{L}\p{N}]/u.test(textOf(element)) && !selfAndAncestors(element).some((one) => roleOf(one) === 'button');
}

function titleOf(part: Element, element: Element): string {
  const title = descendantsOf(part).find((inner) => titleRankOf(inner) < STYLED_TITLE);
  const near = title && (parentOf(title) === part || parentOf(parentOf(title) ?? title) === part);
  return near && title.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING
    ? layOut([title], { from: 'screen' }).text.split('\n')[0]!
    : '';
}
