// Prints the layouts of a field rule as XPath 1.0.
import type { FieldLayout, FieldRule } from '../../rule/field.js';
import type { Path } from '../../rule/path.js';
import { toRelativeXPath } from '../../rule/to-xpath.js';

const TOGGLE = "self::input[@type='checkbox' or @type='radio']";
const OTHER_CONTROL =
  "self::select or self::textarea or self::input[not(contains(' checkbox radio hidden submit reset button image ',concat(' ',@type,' ')))]";
const ANY_CAPTION = "text()[normalize-space(translate(.,':*',''))]";
const COUNTS =
  '[self::* or self::text()][normalize-space() or descendant-or-self::*[self::input or self::select or self::textarea]]';

/** Empty if no layout can be followed. `caption` is an XPath expression for the caption. */
export function layoutsToXPath({ layouts = [] }: FieldRule, caption: string): string {
  const isCaption = `text()[normalize-space(translate(.,':*\u00a0','   '))=${caption}]`;
  // XPath cannot pair off a row of several captions with a row of several controls.
  return layouts
    .filter(({ offset, nth }) => offset && !nth)
    .map((layout) => layoutToXPath(layout, isCaption))
    .join(' | ');
}

function layoutToXPath({ caption, control, offset, toggle }: FieldLayout, isCaption: string): string {
  const [outer, ...inner] = pathOf(caption);
  const down = inner.length ? `${toRelativeXPath(inner)}/` : '';
  const start = outer ? `${toRelativeXPath([outer])}[${down}${isCaption}][count(${down}${ANY_CAPTION})=1]` : isCaption;
  const sibling = `${offset > 0 ? 'following' : 'preceding'}-sibling::node()${COUNTS}[${Math.abs(offset)}]`;
  const kind = control.endsWith('*') ? `[${toggle ? TOGGLE : OTHER_CONTROL}]` : '';
  return `//${start}/${sibling}/self::${toRelativeXPath(pathOf(control))}${kind}`;
}

function pathOf(steps: string | undefined): Path {
  return (steps?.split(' > ') ?? []).map((step) => {
    const [tag, ...classes] = step.split('.');
    return { axis: 'child', ...(tag !== '*' && { tag }), classes };
  });
}
