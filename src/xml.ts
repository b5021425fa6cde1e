// `likewise/xml`: XML as typed objects, as a stream of records, and through templates.
export { streamXml } from './document/stream.js';
export { parseXml } from './document/xml.js';
