import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Every name that a user's program can depend on, in the build under `root`. */
export async function publicNames(root) {
  const load = (file) => import(pathToFileURL(join(root, file)).href);
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = {};
  const loaded = {};
  for (const [entry, { import: file }] of Object.entries(exports)) {
    // These two register steps with a runner as they load, so only their files are read.
    const list =
      /bdd|cucumber/.test(entry) && /export \{([^}]*)\}/.exec(readFileSync(join(root, file), 'utf8') + 'export {}');
    if (list) names[entry] = list[1].match(/\w+/g) ?? [];
    else if (file) names[entry] = Object.keys((loaded[entry] = await load(file)));
  }
  const { openRules, PageObject, widgets } = loaded['.'];
  names.widgets = Object.keys(widgets);
  names.Rules = membersOf(Object.getPrototypeOf(await openRules()));
  names.PageObject = membersOf(PageObject.prototype);
  names.Scraper = membersOf(Object.getPrototypeOf(loaded['./scrape'].openScraper()));
  names.steps = (await load('dist/esm/gherkin/library.js')).stepLibrary().map(({ pattern }) => pattern);
  for (const file of readdirSync(join(root, 'dist/esm/cli/commands')).filter((name) => name.endsWith('.js'))) {
    const { command } = await load(`dist/esm/cli/commands/${file}`);
    names[`likewise ${command.name()}`] = command.options.flatMap(({ short, long }) => [short, long]).filter(Boolean);
  }
  return names;
}

function membersOf(prototype) {
  if (prototype === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
  return [...own, ...membersOf(Object.getPrototypeOf(prototype))];
}
