// The manual stays true: its code compiles, and its steps, rules, commands and links exist.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse } from '@babel/parser';
import { CucumberExpression, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';
import { expect, test } from 'vitest';
import { stepLibrary } from '../src/gherkin/library.js';
import { stepMatcher } from '../src/gherkin/match.js';
import { parseRememberedPage, parseRule } from '../src/rule/file.js';
import { createProject, repository } from './support/project.js';

const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;

const read = (file) => readFileSync(join(repository, file), 'utf8').replaceAll('\r\n', '\n');
const pages = ['.', 'docs'].flatMap((dir) =>
  readdirSync(join(repository, dir)).flatMap((file) => (file.endsWith('.md') ? join(dir, file) : [])),
);
const proseOf = (page) => read(page).replace(FENCED, '');

function blocksIn(...languages) {
  const blocks = pages.flatMap((page) =>
    Array.from(read(page).matchAll(FENCED), ({ 2: language, 3: code, index, input }) => {
      const line = input.slice(0, index).split('\n').length;
      return { page, line, place: `${page}:${line}`, language, code };
    }).filter(({ language }) => languages.includes(language)),
  );
  expect(blocks).not.toEqual([]);
  return blocks;
}

test('the code type-checks against the built package', async () => {
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    moduleDetection: 'force',
    types: ['node'],
    strict: true,
    checkJs: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const project = createProject({ 'tsconfig.json': { compilerOptions } });
  // The blank lines make a fault's line number that of the page.
  for (const { page, line, language, code } of blocksIn('ts', 'js'))
    project.write(`${basename(page)}-${line}.${language}`, '\n'.repeat(line) + code);

  const { code, output } = await project.run('tsc', ['--singleThreaded']);
  expect(output).toBe('');
  expect(code).toBe(0);
});

test('each step is built in, or defined on its page', () => {
  const builtIn = stepMatcher(stepLibrary());
  const unknown = blocksIn('gherkin').flatMap(({ page, place, code }) => {
    const own = Array.from(
      read(page).matchAll(/\b(?:Given|When|Then)\(\s*'([^']+)'/g),
      ([, pattern]) => new CucumberExpression(pattern, new ParameterTypeRegistry()),
    );
    return stepsOf(code)
      .filter((text) => builtIn(text).length + own.filter((expression) => expression.match(text)).length === 0)
      .map((text) => `${place}: ${text}`);
  });
  expect(unknown).toEqual([]);
});

function stepsOf(code) {
  const scenario = /^\s*(Scenario|Background)/m.test(code) ? code : `Scenario: Part\n${code}`;
  const feature = /^\s*Feature:/m.test(code) ? code : `Feature: Part\n${scenario}`;
  const newId = IdGenerator.incrementing();
  const document = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(feature);
  const steps = compile(document, '', newId).flatMap((pickle) => pickle.steps.map(({ text }) => text));
  expect(steps, code).not.toEqual([]);
  return steps;
}

test('the API reference has each export. If not, run `npm run docs:api`', () => {
  const sections = read('docs/api.md').split(/^## /m);
  for (const file of readdirSync(join(repository, 'src/entries'))) {
    const entry = file === 'index.ts' ? 'likewise' : `likewise/${basename(file, '.ts')}`;
    const section = sections.find((text) => text.startsWith(`\`${entry}\``));
    const names = parse(read(`src/entries/${file}`), { sourceType: 'module', plugins: ['typescript'] })
      .program.body.filter(({ type }) => type === 'ExportNamedDeclaration')
      .flatMap(({ specifiers, declaration }) => declaration?.declarations ?? specifiers)
      .map(({ id, exported }) => (id ?? exported).name);
    expect(
      names.filter((name) => !new RegExp(`^(### |Also exports .*)\`${name}\``, 'm').test(section)),
      entry,
    ).toEqual([]);
  }
});

test('JSON is valid, and each rule and remembered page opens', () => {
  const blocks = blocksIn('json');
  for (const { place, code } of blocks) expect(() => JSON.parse(code), place).not.toThrow();
  const rules = blocks.filter(({ code }) => 'version' in JSON.parse(code));
  expect(rules).not.toEqual([]);
  for (const { place, code } of rules)
    ('page' in JSON.parse(code) ? parseRememberedPage : parseRule)(Buffer.from(code), place);
});

test('each relative link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap((page) =>
    Array.from(
      proseOf(page)
        .replace(/`[^`]*`/g, '')
        .matchAll(/(?:\]\(|\bsrc=")(?!\w+:)([^)"#\s]*)(?:#([^)\s]+))?/g),
      ([, path, anchor]) => ({ page, target: path ? join(dirname(page), path) : page, anchor }),
    ),
  );
  expect(links).not.toEqual([]);
  const leads = ({ target, anchor }) =>
    existsSync(join(repository, target)) && (!anchor || anchorsOf(target).includes(anchor));
  expect(links.filter((link) => !leads(link))).toEqual([]);
});

test('each `likewise` command line has a command and flags that exist', async () => {
  const flagsOf = new Map();
  for (const file of readdirSync(join(repository, 'src/cli/commands'))) {
    const { command } = await import(join(repository, 'src/cli/commands', file));
    flagsOf.set(command.name(), ['--help', ...command.options.flatMap(({ short, long }) => [short, long])]);
  }
  const lines = [
    ...blocksIn('sh', 'console', 'yaml').flatMap(({ place, code }) =>
      code.split(/(?<!\\)\n/).map((text) => ({ place, text })),
    ),
    ...pages.flatMap((page) => Array.from(proseOf(page).matchAll(/`([^`]+)`/g), ([, text]) => ({ place: page, text }))),
  ];
  const calls = lines.flatMap(({ place, text }) =>
    Array.from(
      text.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/(?:^\s*|npx |\$ )likewise ([a-z][\w-]*)((?:(?! [|#&>])[^])*)/g),
      ([, name, rest]) => ({ place, name, flags: rest.match(/(?<=[\s[|])--?[a-z][\w-]*/g) ?? [] }),
    ),
  );
  expect(calls).not.toEqual([]);
  const unknown = calls.flatMap(({ place, name, flags }) =>
    flagsOf.has(name)
      ? flags.filter((flag) => !flagsOf.get(name).includes(flag)).map((flag) => `${place}: ${name} ${flag}`)
      : `${place}: ${name}`,
  );
  expect(unknown).toEqual([]);
});
