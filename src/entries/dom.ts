// `likewise/dom`: rules and XPath over documents, with no browser and no Playwright.
export { parseHtml, type ParseOptions } from '../document/html.js';
export { parseDocument } from '../document/parse.js';
export { parseXml } from '../document/xml.js';
export type { Costs } from '../rule/costs.js';
export { LikewiseError } from '../rule/error.js';
export { cssToXPath } from '../xpath/css.js';
export type { CssOptions } from '../xpath/css-attribute.js';
export { evaluate, type XPathOptions } from '../xpath/evaluate.js';
export { find, findByAttributeValue } from '../xpath/find.js';
export { fullPath } from '../xpath/full-path.js';
export { get, simplify, type Member, type PathRule, type SimplifyOptions } from '../xpath/simplify.js';
export { shortenXPath } from '../xpath/factor.js';
