// `likewise/dom`: rules and XPath over documents, with no browser and no Playwright.
export { parseHtml, type ParseOptions } from './document/html.js';
