// Translates a CSS attribute selector, also `.class` and `#id`, to an XPath condition.
import type { AttributeSelector } from 'css-what';
import { xpathLiteral } from '../rule/to-xpath.js';

export interface CssOptions {
  /** The document is XML, where names and values keep their case and a name finds elements in any namespace. */
  xml?: boolean;
  /** Compare the values of `type`, `rel` and the like by case, which HTML does not. The XPath is shorter. */
  exactValues?: boolean;
}

export const PLAIN_NAME = /^[A-Za-z_][\w.-]*$/;
/** HTML lists the attributes whose values selectors compare without regard to case. */
const CASELESS =
  /^(accept|accept-charset|align|alink|axis|bgcolor|charset|checked|clear|codetype|color|compact|declare|defer|dir|direction|disabled|enctype|face|frame|hreflang|http-equiv|lang|language|link|media|method|multiple|nohref|noresize|noshade|nowrap|readonly|rel|rev|rules|scope|scrolling|selected|shape|target|text|type|valign|valuetype|vlink)$/;
const SVG_NAME = /^(viewBox|preserveAspectRatio)$/;

export function attributeCondition(selector: AttributeSelector, { xml, exactValues }: CssOptions): string {
  const { action, ignoreCase } = selector;
  const name = xml || SVG_NAME.test(selector.name) ? selector.name : selector.name.toLowerCase();
  const attribute = PLAIN_NAME.test(name) ? `@${name}` : `@*[name()=${xpathLiteral(name)}]`;
  const caseless = ignoreCase === true || (ignoreCase === null && !xml && !exactValues && CASELESS.test(name));
  const value = caseless ? selector.value.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : selector.value;
  const letters = caseless ? [...new Set(value.match(/[a-z]/g))].join('') : '';
  const subject = letters ? `translate(${attribute},'${letters.toUpperCase()}','${letters}')` : attribute;
  const literal = xpathLiteral(value);

  if (action === 'exists') return attribute;
  if (action === 'equals') return `${subject}=${literal}`;
  if (action === 'hyphen') return `${subject}=${literal} or starts-with(${subject},${xpathLiteral(`${value}-`)})`;
  if (action === 'not') throw new Error(`[${name}!=…] is not CSS. Write :not([${name}=…])`);
  if (!value || (action === 'element' && /[ \t\r\n\f]/.test(value))) return 'false()';
  if (action === 'start') return `starts-with(${subject},${literal})`;
  if (action === 'any') return `contains(${subject},${literal})`;
  if (action === 'element')
    return `contains(concat(' ',normalize-space(${subject}),' '),${xpathLiteral(` ${value} `)})`;
  // Engines disagree on the length of an emoji, so the engine itself measures the value.
  return `substring(${subject},string-length(${attribute})-string-length(${literal})+1)=${literal}`;
}
