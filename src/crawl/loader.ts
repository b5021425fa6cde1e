// Gets the pages of a crawl without a browser. `render/renderer.ts` does the same with one.
import { bytesOf, type HttpClient } from './fetch/http.js';
import type { Manners } from './fetch/manners.js';
import type { PageReader, Readers } from './readers.js';
import type { Task } from './visit.js';

/** A body may arrive slowly but steadily for this many times the timeout. */
const DEADLINE_FACTOR = 10;

export interface Loaded {
  reader: () => Promise<PageReader>;
  /** The names of the cookies that the page has set or changed. */
  cookies: () => Promise<string[]>;
}

export interface Loader {
  /** The page is open until `use` ends. */
  load<T>(task: Task, use: (loaded: Loaded) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

export interface LoaderOptions {
  manners: Manners;
  readers: Readers;
  timeout: number;
  background?: string[];
}

export function httpLoader(http: HttpClient, { manners, readers, timeout }: LoaderOptions): Loader {
  return {
    async load(task, use) {
      const reply = await http.getPage(task.url, {
        timeout,
        deadline: timeout * DEADLINE_FACTOR,
        before: (url) => manners.turn(url),
        hear: (answer) => manners.hear(answer),
      });
      const body = await bytesOf(reply);
      return use({ reader: () => readers.ofMarkup(body, reply), cookies: async () => reply.cookies });
    },
    close: async () => {},
  };
}
