// The entry point `likewise/crawl`: rules over many pages, on one machine or many.
export type { Summary } from '../crawl/collector.js';
export { crawl, type CrawlOptions, type CrawlSummary } from '../crawl/crawl.js';
export { createHandler, type Handler, type HandlerContext, type HandlerOptions } from '../crawl/handler.js';
export { work, type WorkOptions, type WorkSummary } from '../crawl/queue/work.js';
export type { Problem } from '../crawl/visit.js';
