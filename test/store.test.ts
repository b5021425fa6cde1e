import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { test as base, expect } from 'vitest';
import { RuleStore } from '../src/project/store.js';
import { LikewiseError } from '../src/rule/error.js';
import { parseRule, printRule } from '../src/rule/file.js';

const test = base.extend('dir', ({}, { onCleanup }) => {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-store-'));
  onCleanup(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
});
const learned = { kind: 'element', selectors: [[{ tag: 'button', text: 'Café' }]] };
const rule = { version: 1, name: 'Save', ...learned };
const text = printRule(rule);
const script = (body) => [
  '--input-type=module',
  '-e',
  `import { RuleStore } from ${JSON.stringify(new URL('../dist/esm/project/store.js', import.meta.url).href)};
   const [dir, id] = process.argv.slice(1);
   const store = new RuleStore(dir);
   const add = (name, text) =>
     store.learn(name, { kind: 'element' }, (old) => ({ kind: 'element', selectors: [...(old?.selectors ?? []), [{ text }]] }));
   ${body}`,
];

test('eight processes learning at once lose nothing', async ({ dir }) => {
  const work = script(`for (let i = 0; i < 4; i++) { await add('shared', id + i); await add('own ' + id, 'x' + i); }`);
  await Promise.all([...'abcdefgh'].map((id) => promisify(execFile)(process.execPath, [...work, dir, id])));
  const store = new RuleStore(dir);
  expect(new Set(store.get('shared').selectors.map(([step]) => step.text)).size).toBe(32);
  expect(store.all().map(({ selectors }) => selectors.length)).toEqual([...Array(8).fill(4), 32]);
});

test('a process killed in mid-write leaves the old rule whole, and no lock that lasts', async ({ dir }) => {
  const work = script(`await add('Save', 'first');
    const fs = (await import('node:fs')).default;
    fs.fsync = () => console.log('writing');
    setInterval(() => {}, 1000);
    await add('Save', 'second');`);
  const child = spawn(process.execPath, [...work, dir, 'a']);
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  const store = new RuleStore(dir);
  expect(store.get('Save').selectors).toEqual([[{ text: 'first' }]]);
  await store.learn('Other', learned, () => learned);
  expect(readdirSync(dir)).toEqual(['other.json', 'save.json']);
});

test('odd names get safe files of their own', async ({ dir }) => {
  const names = [
    'Save',
    'save',
    'SAVE',
    '../../escape',
    'a/b\\c',
    '😀',
    '🙂',
    'con',
    '${x} `y` "z"',
    '税'.repeat(300),
    '__proto__',
  ];
  const store = new RuleStore(dir);
  for (const name of names) await store.learn(name, learned, () => learned);
  const files = readdirSync(dir);
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length);
  expect(files.filter((file) => !/^[\p{Ll}\p{Lo}\d-]+\.json$/u.test(file) || file === 'con.json')).toEqual([]);
  const reopened = new RuleStore(dir);
  expect(names.map((name) => reopened.require(name).rule.name)).toEqual(names);
});

test.for([
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16, big-endian and unmarked', Buffer.from(text, 'utf16le').swap16()],
])('a rule file with %s opens', ([, bytes]) => {
  expect(parseRule(bytes, 'save.json')).toEqual(rule);
});

test('a rule file whose extension is in capitals opens', ({ dir }) => {
  writeFileSync(join(dir, 'SAVE.JSON'), text);
  expect(new RuleStore(dir).require(rule.name).rule).toEqual(rule);
});

const file = (lines) => `{\n"version": 1,\n"name": "Save",\n"kind": "element",\n${lines}\n}`;
test.for([
  [
    'a merge conflict',
    file('<<<<<<< HEAD\n=======\n>>>>>>> other'),
    /save.json:5:1: this is an unresolved merge conflict/,
  ],
  ['a missing comma', file('"aliases": []\n"selectors": []'), /save.json:6:1: not valid JSON \(comma expected\)/],
  [
    'a misspelt key',
    file('"selectors": [[{ "tags": "a" }]]'),
    /save.json:5:26: selectors.0.0: Unrecognized key: "tags". Did you mean "tag"\?/,
  ],
  [
    'a wrong word deep in a field of a record',
    '{ "version": 1, "name": "Save", "kind": "record",\n"fields": { "title": { "ways": [{ "path": [{ "axis": "CHILD" }] }] } } }',
    /save.json:2:54: fields.title.ways.0.path.0.axis: .*"child"/,
  ],
  ['a newer version', '{ "version": 2, "shiny": true }', /save.json:1:14: version: a newer Likewise wrote this file/],
  ['a legacy code page', Buffer.from(text, 'latin1'), /save.json:\d+:\d+: this is not UTF-8/],
  ['endless nesting', '['.repeat(100_000), /save.json:1:\d+: nested more than/],
])('a rule file with %s gets a message with file and place', ([, content, message], { dir }) => {
  writeFileSync(join(dir, 'save.json'), content);
  expect(() => new RuleStore(dir)).toThrow(message);
  expect(readFileSync(join(dir, 'save.json'))).toEqual(Buffer.from(content));
});

test('a damaged rule file opens or gets a clear error', () => {
  const damage = fc.tuple(
    fc.nat(text.length),
    fc.nat(12),
    fc.string({ unit: fc.constantFrom(...'{}[]":,\\0a-/*\n\u0000') }),
  );
  fc.assert(
    fc.property(damage, ([at, cut, put]) => {
      try {
        expect(parseRule(Buffer.from(text.slice(0, at) + put + text.slice(at + cut)), 'f.json').kind).toBe('element');
      } catch (error) {
        expect(error).toBeInstanceOf(LikewiseError);
      }
    }),
    { seed: 3, numRuns: 2000 },
  );
});
