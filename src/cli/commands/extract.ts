// `likewise extract`: a rule's data from files and sites.
import { Command, Option } from 'commander';
import type { ExtractFlags } from '../extract/run.js';
import { atLeast, dirOption, healOption, repeated } from '../options.js';
import { headerOption, loadStorageOption, proxyOption, userAgentOption } from '../session.js';

const crawling = (flags: string, description: string): Option =>
  new Option(flags, description).implies({ crawl: true }).conflicts(['stream', 'base']).helpGroup('Crawling:');

const fetching = (option: Option): Option => option.helpGroup('Fetching:');

export const command = new Command('extract')
  .description("Read a rule's data from files, standard input or sites.")
  .argument('<rule>', 'a value, list or record rule')
  .argument(
    '<sources...>',
    'files (also .gz, MHTML and WARC), globs, URLs, paths under baseURL, or - for standard input',
  )
  .addOption(
    new Option('-f, --format <format>', "default: by the output file's extension, or json").choices([
      'json',
      'jsonl',
      'csv',
      'xml',
    ]),
  )
  .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
  .addOption(new Option('--template <file>', 'fill an HTML or XML file whose ids name the fields').conflicts('format'))
  .option('-o, --output <file>', 'write to this file, and not to standard output')
  .option('--allow-empty', 'replace that file even if there are no records')
  .option('--with-source', "add each record's file or address")
  .option('--schema <module>', 'a JavaScript file whose default export is the zod schema of a record')
  .option('--base <url>', 'the address that links in files start from')
  .option('--stream', 'read XML one record at a time (automatic for large files)')
  .addOption(healOption('with "fail", a heal gives exit code 1'))
  .option('--strict', "exit with 1 if a rule heals or is in doubt, a page is empty or a field's fill rate collapses")
  .option('-q, --quiet', 'show no progress')
  .addOption(dirOption())
  .addOption(fetching(loadStorageOption()))
  .addOption(fetching(headerOption()))
  .addOption(fetching(userAgentOption()))
  .addOption(fetching(proxyOption()))
  .addOption(fetching(new Option('--ignore-https-errors', 'accept invalid certificates')))
  .addOption(
    fetching(new Option('--timeout <ms>', 'how long a server may be silent, or a page may load').argParser(atLeast(1))),
  )
  .addOption(fetching(new Option('--any-page', 'read a page even if it looks like a login, an error or cut HTML')))
  .addOption(crawling('--crawl', 'fetch with retries and robots.txt; any flag below implies it'))
  .addOption(crawling('--next <rule>', 'follow the link or button that this element rule finds, page after page'))
  .addOption(crawling('--follow <field>', "the field that links to each record's detail page"))
  .addOption(crawling('--detail <rule>', 'the rule that reads a detail page'))
  .addOption(crawling('--detail-prefix <text>', "put this before the names of the detail rule's fields"))
  .addOption(crawling('--render', 'load pages in Chromium, and scroll their lists to the end'))
  .addOption(
    crawling('--max-loads <n>', 'the most batches that scrolls and clicks add to a page (default: 100)').argParser(
      atLeast(1),
    ),
  )
  .addOption(
    crawling('--background <text>', 'do not wait for requests with this in their address; repeatable').argParser(
      repeated,
    ),
  )
  .addOption(crawling('--max-pages <n>', 'the most list pages').argParser(atLeast(1)))
  .addOption(
    crawling('--concurrency <n>', 'pages at a time (default: 4); with --queue it may be 0').argParser(atLeast(0)),
  )
  .addOption(crawling('--rate <n>', 'the most requests a minute').argParser(atLeast(1)))
  .addOption(crawling('--retries <n>', 'further tries for a page (default: 3)').argParser(atLeast(0)))
  .addOption(crawling('--ignore-robots', 'fetch what robots.txt forbids'))
  .addOption(crawling('--any-site', 'follow links to other sites'))
  .addOption(crawling('--journal <file>', 'keep progress here, to go on after a kill (default: OUTPUT.journal)'))
  .addOption(
    crawling('--queue <url>', 'share the crawl through this Redis server; see `likewise work`').conflicts('journal'),
  )
  .addOption(crawling('--name <name>', "the crawl's name in the queue (default: the rule's)"))
  .addOption(crawling('--fresh', 'discard the progress of an earlier run'))
  .addHelpText(
    'after',
    `
The exit code is 1 if a page could not be read to its end, or a row is invalid.

Examples:
  likewise extract books "pages/*.html" -o books.csv
  likewise extract books https://example.com/books --next "Next page" --follow link --detail book -o books.jsonl`,
  )
  .action(async (rule: string, sources: string[], flags: ExtractFlags) => {
    const { runExtract } = await import('../extract/run.js');
    process.exitCode = await runExtract(rule, sources, flags);
  });
