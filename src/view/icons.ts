// What an icon shows, as far as its class, file or symbol says.
import { wordsOf } from '../tree/tokens.js';
import { isIconFont } from './drawn-text.js';
import { hasLayout, styleOf } from './style.js';
import { testIdOf } from './test-id.js';

const ICON_CLASS = /(?:^|\s)(?:fa|bi|ti|mdi|ion|ni|ri|pi|bx|lucide|feather|octicon|[\w-]*icons?)[-_]+([\w-]+)/g;
const CLASS_ENDING_IN_ICON = /^(.+?)[-_]*icon$/i;
/** Words that say how an icon is drawn, and not what it shows. */
export const ICON_STYLE = /^(o|fw|alt|fill|solid|regular|outline|lg|sm|xs|svg|png|icons?|inline|fa|w|\d+)$/;
const FURTHER_STYLE =
  /^(filled|outlined|rounded|sharp|line|light|bold|thin|small|large|ic|px|gif|webp|image|button|btn)$/;

/** Each group is one icon under its usual names. */
const SAME_ICON = [
  'menu bars hamburger burger navicon',
  'settings gear gears cog cogs cogwheel preferences',
  'search magnifier magnify magnifyingglass loupe',
  'delete trash trashcan bin garbage',
  'edit pencil pen',
  'close x xmark times cross dismiss',
  'add plus',
  'user person account profile avatar usercircle accountcircle',
  'home house',
  'cart shoppingcart basket shoppingbasket trolley',
  'notifications notification bell',
  'mail email envelope',
  'more ellipsis dots threedots kebab morevert morehoriz ellipsisv ellipsish ellipsisvertical dotsvertical morevertical',
  'refresh reload sync',
  'help question questioncircle questionmark',
  'info infocircle circleinfo information',
  'copy clone duplicate contentcopy',
  'save floppy floppydisk',
  'print printer',
  'logout signout',
  'check tick checkmark',
  'attach attachment paperclip',
  'filter funnel',
].map((group) => group.split(' '));

/** The name in the element's icon font text, file or class. */
export function iconNameOf(element: Element): string {
  if (isIconFont(element)) return element.textContent;
  const attributes = /^(img|use)$/.test(element.localName) ? ['src', 'href', 'xlink:href'] : [];
  const file = attributes.map((name) => element.getAttribute(name)).find(Boolean);
  return file && !file.startsWith('data:') ? lastPartOf(file) : classNamesOf(element).join(' ');
}

/** Every name that the element gives its icon, each as one plain word. */
export function iconKeysOf(element: Element): string[] {
  const tokens = [...element.classList, testIdOf(element) ?? ''];
  const isLeaf = !element.firstElementChild && !element.textContent.trim() && hasLayout(element);
  const picture = isLeaf
    ? /url\("((?!data:)[^"]*)/.exec(styleOf(element).backgroundImage + styleOf(element).maskImage)?.[1]
    : '';
  const isComponent = /icon$/.test(element.localName);
  return [
    iconNameOf(element),
    ...classNamesOf(element),
    ...tokens.map((token) => CLASS_ENDING_IN_ICON.exec(token)?.[1]),
    ...(element.localName === 'svg' ? tokens.map((token) => token.split('-').at(-1)) : []),
    ...['data-icon', 'icon', ...(isComponent ? ['name'] : [])].map((name) =>
      element.getAttribute(name)?.split(':').at(-1),
    ),
    picture && lastPartOf(picture),
  ].flatMap((name) => (name && iconKey(name)) || []);
}

/** The same for all the usual names of one icon. */
export function iconKey(name: string): string {
  const key = wordsOf(name)
    .filter((word) => !ICON_STYLE.test(word) && !FURTHER_STYLE.test(word))
    .join('');
  return SAME_ICON.find((group) => group.includes(key))?.[0] ?? key;
}

function classNamesOf(element: Element): string[] {
  return [...(element.getAttribute('class') ?? '').matchAll(ICON_CLASS)].map((match) => match[1]!);
}

function lastPartOf(address: string): string {
  return address
    .replace(/\?[^#]*/, '')
    .split(/[/#]/)
    .at(-1)!;
}
