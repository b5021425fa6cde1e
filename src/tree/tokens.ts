// Tells the names that a developer chose from those that a tool generated or that only reflect state or looks.

const STATE_WORDS =
  'active|inactive|selected|current|open|opened|closed|collapsed|expanded|show|shown|showing|hide|hidden|visible|' +
  'hover|hovered|focus|focused|focusvisible|pressed|checked|unchecked|disabled|enabled|loading|loaded|valid|invalid|' +
  'dirty|pristine|touched|untouched|filled|odd|even|first|last|alt|highlighted|animated|lazy|lazyload|lazyloaded';
const STATE = new RegExp(
  `(^|[-_])(${STATE_WORDS})([-_]?(child|item|row))?$|^(is|has|ng|js-is|no)-|^(in|on|off|fade)$`,
  'i',
);
const UTILITY = new RegExp(
  [
    String.raw`[:\[\]/!@%]`,
    String.raw`^-?([mp][trblxyse]?|[wh]|(min|max)-[wh]|size|gap(-[xy])?|g[xy]?|space-[xy]|z|top|left|right|bottom|inset|order|opacity|leading|tracking|basis|fs|fw|lh)-(\d|auto|full|screen|px|fit|min|max|none|tight|snug|normal|relaxed|loose|wide|bold|light|x?[sl]$|sm|md|lg|xl)`,
    String.raw`^(col|cols|offset|span|grid-cols|col-span|small|medium|large)(-(xs|sm|md|lg|xl|xxl))?-?\d+$`,
    String.raw`^(d|bg|font|float|pull|align|justify|items|self|flex|border|rounded|shadow|overflow|cursor|transition|duration|whitespace|object|position|u)-`,
    String.raw`^text-((xs|sm|md|lg|xl)-)?(left|right|center|start|end|justify|xs|sm|base|md|lg|\d?xl|white|black|muted|dark|light|nowrap|uppercase|\w+-\d+)$`,
    String.raw`^list-(none|disc|decimal|inside|outside|unstyled)$`,
    '^(clearfix|clear|cf|flex|grid|block|inline|inline-block|inline-flex|relative|absolute|fixed|sticky|static|border|rounded|shadow|transition|truncate|uppercase|lowercase|capitalize|italic|bold|underline|grow|shrink|group|antialiased)$',
  ].join('|'),
);
const TOOL_PREFIX =
  /^(css|jss|sc|jsx|svelte|astro|emotion|makeStyles|tw|ember|ext-gen|ext-comp|yui|gwt-uid|uid|radix|headlessui|react-aria|react-select|downshift|rc[-_]select|mui|cdk|pr_id|j_idt?|_ng\w+|data-v)([-_]|\d)/;
const COUNTED_BY_TOOL = /^(mat|el|v|ui-id|input|select2|tippy|tooltip|popover|__BVID__)[-_a-z]*\d+_*$/;

/** True for a token that a tool made up and may make up differently on the next load or build. */
export function isGenerated(token: string): boolean {
  if (/^[:«_]r[\w]{1,6}[:»_]$|:r\w+:|«r\w+»/i.test(token) && !/^_[a-z]{4,}_$/.test(token)) return true;
  if (TOOL_PREFIX.test(token) || COUNTED_BY_TOOL.test(token)) return true;
  return token.split(/[^\p{L}\p{N}]+/u).some(isGeneratedPart);
}

function isGeneratedPart(part: string): boolean {
  if (/\d{4}/.test(part)) return true;
  if (part.length < 5 || /[^\w]/.test(part)) return false;
  const runs = part.match(/\d+|[a-z]+/gi)!;
  // One number at either end or between words is a human's ("address2", "h1title"); digits scattered about are a hash.
  if (runs.length > 3 || (runs.length > 1 && /^[\da-f]+$/.test(part) && part.length > 5)) return true;
  const words = part.match(/[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]/g) ?? [];
  const letters = words.join('').length;
  if (runs.length === 3 && words.every((word) => word.length < 4 || !/[aeiouy]/i.test(word))) return true;
  return words.length + runs.length > 3 && letters / words.length < 2.5;
}

/** True for a class that says what an element is, and not how it looks or what state it is in. */
export function isStableClass(name: string): boolean {
  return !STATE.test(name) && !UTILITY.test(name) && !isGenerated(name) && !stablePrefix(name);
}

export function isStateClass(name: string): boolean {
  return STATE.test(name);
}

/** The chosen beginning of a class with a generated end: `Card_title__` of `Card_title__a8Xk2`. */
export function stablePrefix(name: string): string | undefined {
  const [, prefix, end] =
    /^(.*?[A-Za-z]{3}.*?(?:_{1,3}|--?))([A-Za-z\d]{5,12}(?:[-_]\d{1,3})?|(?<=__)[\w-]{5})$/.exec(name) ?? [];
  if (!prefix || !end || isGenerated(prefix) || UTILITY.test(prefix)) return undefined;
  // CSS modules write `file_name__` and five characters of base 64, which need not hold a digit.
  const looksRandom = /.[A-Z]|\d.|^_/.test(end) && !/^[a-z]{2,}[A-Z][a-z]+$/.test(end);
  const moduleHash = end.length === 5 && prefix.endsWith('__') && (looksRandom || /^[^_]+_[^_]+__$/.test(prefix));
  return moduleHash || isGenerated(end) ? prefix : undefined;
}

/** The lower-case words of a name: `userEmail` and `user_email` both give `user`, `email`. */
export function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? []
  );
}
