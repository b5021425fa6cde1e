// `likewise/xml`: XML as typed objects, as a stream of records, and through templates.
export { bind, type BindOptions } from './binding/bind.js';
export { toXml, type ToXmlOptions } from './binding/to-xml.js';
export { streamXml } from './document/stream.js';
export { fillTemplate, type TemplateOptions } from './document/template.js';
export { parseXml } from './document/xml.js';
