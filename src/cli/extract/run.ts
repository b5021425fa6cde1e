// Runs `likewise extract`.
import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { z } from 'zod';
import { Collector, type Sinks, type Summary } from '../../crawl/collector.js';
import type { CrawlOptions } from '../../crawl/crawl.js';
import { checkPlan, fieldsOfPlan, type Plan } from '../../crawl/plan.js';
import { isWebAddress } from '../../crawl/sites.js';
import type { Outcome, Problem } from '../../crawl/visit.js';
import { loadConfig } from '../../project/config.js';
import { readBytes } from '../../project/files.js';
import { RuleStore } from '../../project/store.js';
import { counted, LikewiseError } from '../../rule/error.js';
import { openScraper, type ScraperOptions } from '../../scraper/scraper.js';
import { withoutCredentials } from '../../tree/redact.js';
import { sessionOptions, type SessionFlags } from '../session.js';
import { asRow, FORMATS, template, type Format } from './formats.js';
import { collectGarbageEarly } from './heap.js';
import { openOutput, Progress, tally } from './output.js';
import { expand, rowsIn, underBase, type ReadOptions } from './sources.js';

export interface ExtractFlags
  extends ReadOptions, SessionFlags, Omit<CrawlOptions, 'rule' | 'schema' | 'urls' | keyof Sinks> {
  format?: keyof typeof FORMATS;
  output?: string;
  template?: string;
  schema?: string;
  withSource?: boolean;
  strict?: boolean;
  quiet?: boolean;
  crawl?: boolean;
  ignoreRobots?: boolean;
  allowEmpty?: boolean;
}

const FAULTS: Problem['kind'][] = ['failed', 'invalid'];

/** Gives the exit code. */
export async function runExtract(rule: string, sources: string[], flags: ExtractFlags): Promise<number> {
  const config = loadConfig();
  const heal = flags.heal ?? config.heal;
  // As in a test, `fail` lets the run show everything first.
  const rules = { dir: flags.dir ?? config.dir, heal: heal === 'fail' ? 'report' : heal } as const;
  const { next, follow, detail, detailPrefix } = flags;
  const plan: Plan = {
    rule,
    next,
    follow,
    detail,
    detailPrefix,
    schema: flags.schema ? await loadSchema(flags.schema) : undefined,
  };
  const store = new RuleStore(rules.dir);
  checkPlan(plan, store);
  const fields = fieldsOfPlan(plan, store);
  const sourceField = flags.withSource && (fields.includes('source') ? '_source' : 'source');
  const kind = flags.format ?? formatOf(flags.output);
  const columns = sourceField ? [...fields, sourceField] : fields;
  const format: Format = flags.template
    ? template(readBytes(flags.template), { url: flags.template, name: rule, fields: columns })
    : FORMATS[kind](columns);
  const addressed = await Promise.all(sources.map((source) => underBase(source, config.baseURL)));
  const pages = flags.crawl ? addressed : await expand(addressed);

  const session = sessionOptions(flags);
  const mayBeEmpty = flags.allowEmpty || !flags.output || !statSync(flags.output, { throwIfNoEntry: false })?.size;
  let hasData = false;

  const progress = new Progress(flags.quiet);
  const output = await openOutput(flags.output);
  const sinks = {
    onRecord: (record, url) => {
      hasData ||= hasValue(record);
      return output.write(format.record(sourceField ? { ...asRow(record, fields), [sourceField]: url } : record));
    },
    onProblem: ({ kind: problem, message }) =>
      progress.say(`${FAULTS.includes(problem) ? 'error' : 'warning'}: ${message}`),
  } satisfies Sinks;
  let summary: Summary | undefined;
  try {
    // Excel takes a file without this mark for one in the local code page.
    if (flags.output && kind === 'csv' && !flags.template) await output.write('\ufeff');
    summary = await (flags.crawl ? crawlSite : readSources)(
      pages,
      {
        ...flags,
        ...session,
        ...rules,
        ...plan,
        schema: plan.schema,
        ...sinks,
        onStatus: (message) => progress.inform(message),
      },
      progress,
    );
    await output.write(format.end());
  } finally {
    await output.close(!!summary?.pages && (hasData || mayBeEmpty));
  }

  if (summary.pages && !hasData && !mayBeEmpty)
    throw new LikewiseError(
      `The result is empty, so ${flags.output} is left as it was. To replace it, add --allow-empty.`,
    );
  if (flags.output && summary.pages) progress.inform(`Wrote ${tally(summary)} to ${flags.output}.`);
  const { failed, invalid, healed, empty, skipped } = summary.problems;
  const isFaulty =
    failed ||
    invalid ||
    (!summary.pages && skipped) ||
    (healed && heal === 'fail') ||
    (flags.strict && (healed || empty));
  return isFaulty ? 1 : 0;
}

type Job = Omit<ExtractFlags, 'schema'> & Plan & Sinks & ScraperOptions;

async function readSources(sources: string[], job: Job, progress: Progress): Promise<Summary> {
  const urls = sources.filter(isWebAddress);
  // Reading files starts sooner without the code that fetches.
  const addresses = urls.length ? new (await import('../../crawl/addresses.js')).AddressReader(urls, job) : undefined;
  const session = addresses?.session;
  const collector = new Collector(job, job.onProblem, session?.mask.bind(session));
  const scraper = openScraper({ ...job, onHeal: collector.hearHeal });
  if (session?.warning) collector.report('empty', session.warning);
  try {
    for (const given of sources) {
      const source = isWebAddress(given) ? withoutCredentials(given) : given;
      const parts: AsyncIterable<Pick<Outcome, 'rows' | 'why' | 'notes'> & { url?: string }> = isWebAddress(source)
        ? addresses!.rowsAt(source)
        : rowsIn(source, scraper, job.rule, job);
      let [count, archived] = [0, 0];
      let reason: string | undefined;
      try {
        for await (const { rows, why, notes, url } of parts) {
          reason ??= why;
          collector.tell(notes);
          for (const record of await collector.check(scraper.store, rows, url ?? source, url ? 0 : count))
            await job.onRecord(record, url ?? source);
          count += rows.length;
          if (url && archived++) collector.summary.pages++;
          progress.show(() => tally(collector.summary));
        }
      } catch (error) {
        if (!(error instanceof LikewiseError)) throw error;
        collector.report('failed', `${source}: ${error.message}`);
        if (!count) continue;
      }
      collector.countPage(source, count > 0, reason);
    }
  } finally {
    await addresses?.close();
  }
  return collector.finish();
}

async function crawlSite(urls: string[], job: Job, progress: Progress): Promise<Summary> {
  const { crawl } = await import('../../crawl/crawl.js');
  collectGarbageEarly();
  const journal = job.journal ?? (job.output && !job.queue ? `${job.output}.journal` : undefined);
  const summary = await crawl({
    ...job,
    urls,
    journal,
    robots: !job.ignoreRobots,
    onProgress: (so) => progress.show(() => tally(so)),
  });
  if (summary.resumed)
    progress.say(`${counted(summary.resumed, 'page')} came from ${journal ?? 'the queue'}; --fresh fetches all anew.`);
  if ((journal || job.queue) && summary.pages && summary.problems.failed)
    progress.say('Run the same command again to retry only the pages that failed.');
  return summary;
}

/** A value rule that finds nothing gives `null`. A schema may make anything of a record. */
function hasValue(record: unknown): boolean {
  if (record === null || record === undefined) return false;
  const isPlain = Array.isArray(record) || Object.getPrototypeOf(record) === Object.prototype;
  return !isPlain || Object.values(record).some(hasValue);
}

function formatOf(file = ''): keyof typeof FORMATS {
  const extension = extname(file).slice(1).toLowerCase().replace('ndjson', 'jsonl');
  return Object.hasOwn(FORMATS, extension) ? (extension as keyof typeof FORMATS) : 'json';
}

async function loadSchema(file: string): Promise<z.ZodType> {
  const loaded = (await import(pathToFileURL(resolve(file)).href).catch((cause: Error) => {
    throw new LikewiseError(`Cannot load the schema ${file}: ${cause.message}`, { cause });
  })) as { default?: z.ZodType };
  if (typeof loaded.default?.safeParseAsync !== 'function')
    throw new LikewiseError(`${file} must have a zod schema as its default export.`);
  return loaded.default;
}
