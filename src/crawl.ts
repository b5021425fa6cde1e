// The entry point `likewise/crawl`: rules over many pages, fetched by Crawlee.
export type { Problem, Summary } from './harvest/collector.js';
export { crawl, type CrawlOptions, type CrawlSummary } from './harvest/crawl.js';
export { createHandler, type HandlerContext, type HandlerOptions } from './harvest/handler.js';
