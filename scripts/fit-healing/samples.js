// Makes samples of a corpus: each target forwards, backwards, and deleted from the old page and from the new.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { buildSync } from 'esbuild';
import { findBrowser } from '../../dist/esm/playwright/browser.js';

export async function samplesOf(corpus) {
  const entryPoints = [fileURLToPath(new URL('page.js', import.meta.url))];
  const script = buildSync({ entryPoints, bundle: true, write: false, globalName: 'fit' }).outputFiles[0].text;
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    let body;
    await page.route('**/*', (route) =>
      route.request().frame() === page.mainFrame() && route.request().isNavigationRequest()
        ? route.fulfill({ body, contentType: 'text/html; charset=utf-8' })
        : route.abort(),
    );
    const open = async (file) => {
      body = file.endsWith('.gz') ? gunzipSync(readFileSync(file)) : readFileSync(file);
      await page.goto('http://localhost/');
      await page.evaluate(`${script}; window.fit = fit`);
    };
    const samples = [];
    for (const pair of pairsIn(corpus)) samples.push(...(await samplesOfPair(pair, page, open)));
    return samples;
  } finally {
    await browser.close();
  }
}

/** Each folder with a `cases.jsonl` of `{ id, source, before, after, targets }` is a family. */
function pairsIn(corpus) {
  const pairs = readdirSync(corpus)
    .filter((family) => existsSync(join(corpus, family, 'cases.jsonl')))
    .flatMap((family) =>
      readFileSync(join(corpus, family, 'cases.jsonl'), 'utf8')
        .split('\n')
        .filter(Boolean)
        .map((line) => ({ ...JSON.parse(line), family, folder: join(corpus, family) })),
    )
    .filter(({ targets, before }) => targets && before);
  if (!pairs.length) throw new Error(`No folder of ${corpus} has a cases.jsonl with pairs of pages.`);
  return pairs;
}

async function samplesOfPair({ id, family, folder, before, after, targets }, page, open) {
  const samples = [];
  const learn = (paths) =>
    page.evaluate((all) => JSON.stringify(all.map((path) => path && fit.learn(path))), paths).then(JSON.parse);
  const ask = async (kind, rules, pathsOf, deleted) => {
    const jobs = targets.flatMap((target, i) =>
      rules[i] && (!deleted || pathsOf(target).length) ? [[rules[i], pathsOf(target), deleted, target.name]] : [],
    );
    const answers = JSON.parse(
      await page.evaluate(
        (all) => JSON.stringify(JSON.parse(all).map((job) => fit.sample(...job))),
        JSON.stringify(jobs),
      ),
    );
    for (const [i, answer] of answers.entries())
      samples.push({
        family,
        product: productOf(id, family),
        name: `${id} / ${jobs[i][3]}`,
        kind,
        isThere: !deleted && jobs[i][1].length > 0,
        ...answer,
      });
  };
  await open(join(folder, before));
  const forwards = await learn(targets.map((target) => target.before));
  await open(join(folder, after));
  await ask('forwards', forwards, (target) => target.after, false);
  await ask('deleted', forwards, (target) => target.after, true);
  const backwards = await learn(targets.map((target) => target.after[0]));
  await ask('deleted from its own page', backwards, (target) => target.after, true);
  await open(join(folder, before));
  await ask('backwards', backwards, (target) => [target.before], false);
  // The old page names one element, where the new names its wrappers and parts too.
  for (const { contenders } of samples.filter(({ kind }) => kind === 'backwards')) {
    const thing = contenders.find(({ isRight }) => isRight)?.thing;
    for (const contender of contenders) contender.isRight = contender.thing === thing;
  }
  return samples;
}

/** An id starts with its product, after the name of its family if it has that. */
function productOf(id, family) {
  return id.replace(`${family}-`, '').split('-')[0];
}
