// `likewise work`: one more machine for a crawl in a queue.
import { Command } from 'commander';
import { counted } from '../../rule/error.js';
import { collectGarbageEarly } from '../extract/heap.js';
import { Progress } from '../extract/output.js';
import { atLeast } from '../options.js';
import { headerOption, loadStorageOption, proxyOption, sessionOptions, type SessionFlags } from '../session.js';

interface Flags extends SessionFlags {
  queue: string;
  name?: string;
  concurrency?: number;
  quiet?: boolean;
}

export const command = new Command('work')
  .summary('fetch pages for a crawl in a queue')
  .description(
    'Join a crawl that `likewise extract --queue` runs, and fetch its pages until it ends. ' +
      'The rules and options come from the queue. Credentials do not: give the flags that the crawl was given.',
  )
  .requiredOption('--queue <url>', 'the Redis server, such as redis://host:6379')
  .option('--name <name>', 'the crawl to join (default: the only one, or the first to start)')
  .option('--concurrency <n>', 'pages at a time (default: 4)', atLeast(1))
  .addOption(loadStorageOption())
  .addOption(headerOption())
  .addOption(proxyOption())
  .option('-q, --quiet', 'show no progress')
  .addHelpText('after', '\nExample:\n  likewise work --queue redis://queue.example.com:6379')
  .action(async (flags: Flags) => {
    const { work } = await import('../../crawl/queue/work.js');
    collectGarbageEarly();
    const progress = new Progress(flags.quiet);
    const leave = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => leave.abort());
    const { pages } = await work({
      ...flags,
      ...sessionOptions(flags),
      signal: leave.signal,
      onProgress: (so) => progress.show(() => counted(so.pages, 'page')),
      onStatus: (message) => progress.inform(message),
    });
    progress.inform(`Fetched ${counted(pages, 'page')}.`);
  });
