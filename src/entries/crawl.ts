// The entry point `likewise/crawl`: rules over many pages, fetched by Crawlee.
export type { Problem, Summary } from '../crawl/collector.js';
export { crawl, type CrawlOptions, type CrawlSummary } from '../crawl/crawl.js';
export { createHandler, type HandlerContext, type HandlerOptions } from '../crawl/handler.js';
