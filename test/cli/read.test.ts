import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { readRecording } from '../../src/codegen/recording/read.js';
import { Chain } from '../../src/codegen/recording/recording.js';
import { LikewiseError } from '../../src/rule/error.js';
import { fixture, recorded } from './site.js';

const dir = mkdtempSync(join(tmpdir(), 'likewise-'));
afterAll(() => rmSync(dir, { recursive: true }));
const source = readFileSync(fixture('profile.recording.ts'), 'utf8');

function read(content) {
  writeFileSync(join(dir, 'a.ts'), content);
  return readRecording(join(dir, 'a.ts'));
}

test('reads the options, downloads, dialogs and popups of the test target', () => {
  const { options, steps } = read(source);
  expect(options).toEqual({ viewport: { width: 900, height: 650 } });
  expect(steps.slice(-4).map(({ page, effects }) => [page, effects])).toEqual([
    ['page', { download: true }],
    ['page', { dialog: 'dismiss' }],
    ['page', { popup: 'page1' }],
    ['page1', {}],
  ]);
});

test('reads the assertions that the library target comments out', () => {
  const { steps } = readRecording(fixture('library.recording.js'));
  expect(steps.filter(({ type }) => type === 'assertion').map(({ method, line }) => [method, line])).toEqual([
    ['toBeVisible', 23],
    ['toContainText', 24],
    ['toHaveValue', 25],
    ['toMatchAriaSnapshot', 26],
  ]);
  const snapshot = read(
    recorded(
      "// await expect(page.locator('ul')).toMatchAriaSnapshot(`",
      '//   - text: f();',
      '//   `);',
      '// A remark.',
    ),
  );
  expect(snapshot.steps[0].args[0].trim()).toBe('- text: f();');
});

test('reads devices, expressions, inner locators and frames of earlier versions', () => {
  const { device, options, steps } = read(
    "test.use({ ...devices['Pixel 7'], geolocation: { latitude: -42.9, longitude: 147.3 } });\n" +
      recorded(
        "await page.frameLocator('#f').locator('li').filter({ hasText: /^A$/i, has: page.getByRole('img') }).click();",
      ),
  );
  expect([device, options.geolocation.latitude]).toEqual(['Pixel 7', -42.9]);
  expect(steps[0].target.calls.map(({ method }) => method)).toEqual(['locator', 'contentFrame', 'locator', 'filter']);
  expect(steps[0].target.calls[3].args).toEqual([{ hasText: /^A$/i, has: expect.any(Chain) }]);
});

test.each([
  ['a byte-order mark', `\uFEFF${source}`],
  ['CRLF', source.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\uFEFF${source}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(source, 'utf16le').swap16()],
])('opens a file with %s', (_, content) => {
  expect(read(content)).toEqual(read(source));
});

test.each([
  ["await page.getByText('a').fill(process.env.X);", ':4:32: This value is computed'],
  ['await page.evaluate(() => 1);', ':4:12: Codegen does not write `evaluate` here. Remove it, or use goto'],
  ["await page.locator('a').constructor('x').click();", ':4:25: `constructor` is not a way to locate'],
  ["for (;;) await page.locator('a').click();", ':4:1: Codegen does not write this'],
  ["await page.locator('a').fill('hunter22' 'x');", ':4:41: This is not valid TypeScript'],
  ["await page.goto('/');", ' uses no element'],
])('refuses %s with its place', (line, message) => {
  expect(() => read(recorded(line))).toThrow(`a.ts${message}`);
});

test('refuses a legacy code page, whose letters would be typed wrongly', () => {
  const content = Buffer.from(recorded("await page.locator('a').fill('Zürich');"), 'latin1');
  expect(() => read(content)).toThrow('a.ts:4: This line is not UTF-8');
});

test('a damaged recording is read or refused, and never crashes the reader', () => {
  const damage = fc.tuple(
    fc.nat(source.length),
    fc.nat(40),
    fc.constantFrom('', '()', '.x', '[0]', '`', '// ', '...', ';'),
  );
  for (const [at, length, text] of fc.sample(damage, { seed: 5, numRuns: 300 }))
    try {
      read(source.slice(0, at) + text + source.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(LikewiseError);
    }
});
