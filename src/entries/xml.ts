// `likewise/xml`: XML as typed objects, as a stream of records, and through templates.
export { bind, type BindOptions } from '../xml/bind.js';
export { toXml, type ToXmlOptions } from '../xml/to-xml.js';
export { streamXml } from '../xml/stream.js';
export { fillTemplate, type TemplateOptions } from '../xml/template.js';
export { parseXml } from '../document/xml.js';
