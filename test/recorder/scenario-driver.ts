// Records a scenario in a project of its own, and runs what was written.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';
import { expect, onTestFinished } from 'vitest';
import { LiveScenario } from '../../src/codegen/live/scenario.js';
import { openRules } from '../../src/entries/index.js';
import { openSteps } from '../../src/entries/steps.js';
import { loadConfig } from '../../src/project/config.js';
import { RuleStore } from '../../src/project/store.js';
import { PAGE_TIMEOUT_MS } from '../support/browser.js';
import { record, serve } from './driver.js';

export const FEATURE = 'features/trip.feature';
/** Keeps a page's content from under the panel. */
export const NARROW = '<style>body { width: 700px }</style>';

export function projectAt(root: string) {
  const config = loadConfig(root);
  return { config, store: new RuleStore(config.dir) };
}

export function folderWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'likewise-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}

/** Serves `pages` by path, and records from `/`. */
export async function recordScenario(browser, pages: Record<string, string>, files = {}) {
  const url = await serve({ ...pages, '/': NARROW + pages['/'] });
  const root = folderWith({ 'likewise.config.json': JSON.stringify({ baseURL: url }), ...files });
  const scenario = new LiveScenario(projectAt(root), join(root, FEATURE));
  const recording = await record(browser, {}, { url, scenario });
  const read = (file = FEATURE) => readFileSync(join(root, file), 'utf8');
  return {
    ...recording,
    root,
    scenario,
    read,
    /** Waits until the file has just these lines after the first step. Keywords and indents are left out. */
    wrote: (wanted: string) =>
      expect.poll(() => linesOf(read().split('Scenario:').at(-1)).slice(2)).toEqual(linesOf(wanted)),
    /** Runs the last scenario of the file in a new browser context, and returns its page. */
    replay: async () => {
      const context = await browser.newContext();
      onTestFinished(() => context.close());
      const page = await context.newPage();
      const rules = await openRules({ dir: join(root, 'rules'), heal: 'off' });
      const { run } = await openSteps({ page, rules, root, expectTimeout: PAGE_TIMEOUT_MS });
      const newId = IdGenerator.incrementing();
      const feature = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(read());
      for (const { text, argument } of compile(feature, FEATURE, newId).at(-1).steps) {
        const table = argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value));
        await run(text, table ?? argument?.docString?.content);
      }
      return page;
    },
  };
}

function linesOf(text: string) {
  return text
    .trim()
    .split('\n')
    .map((line) => line.trim().replace(/^(Given|When|Then|And) /, ''));
}
