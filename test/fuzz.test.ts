// Whatever Likewise reads itself gives a result or a LikewiseError, however damaged it is.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { readRecording } from '../src/codegen/recording/read.js';
import { cssToXPath, find, LikewiseError, parseHtml, parseXml, shortenXPath, simplify } from '../src/entries/dom.js';
import { dateIn, moneyIn, numberIn } from '../src/entries/scrape.js';
import { lookUp } from '../src/rule/names.js';
import { fillTemplate } from '../src/entries/xml.js';

const RUNS = 400;
const ODD = ['', '\\', '"', "'", '\0', '😀', '\ud800', '__proto__', 'constructor', '99999999999999999999', '-1', '0'];

/** The samples with a few of their words and signs dropped, or swapped for others. */
function damaged(...samples) {
  const split = samples.map((sample) => sample.match(/[\w-]+|[^]/g));
  const word = fc.constantFrom(...new Set([...ODD, ...split.flat()]));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), word), { minLength: 1, maxLength: 3 });
  return fc.noBias(fc.tuple(fc.constantFrom(...split), edits)).map(([words, chosen]) => {
    const edited = [...words];
    for (const [at, cut, put] of chosen) edited.splice(at % words.length, cut, put);
    return edited.join('');
  });
}

/** Some inputs must be taken and some refused, or the damage has tested nothing. */
function fuzz(inputs, read) {
  const outcomes = new Set();
  const property = fc.property(inputs, (input) => {
    try {
      outcomes.add(read(input) === false ? 'refused' : 'taken');
    } catch (error) {
      if (!(error instanceof LikewiseError)) throw error;
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: 8, numRuns: RUNS, endOnFailure: true });
  expect(outcomes).toEqual(new Set(['taken', 'refused']));
}

const page = parseHtml('<div class="a b" id="x"><h2>T</h2><ul><li><a href="/1" title="t">A</a><li>B</ul></div>');

const xpaths = damaged(
  "//div[@class='a b']/ul/li[2]/a[starts-with(@href,'/')][not(@id)]",
  "//h2[normalize-space()='T']/following-sibling::*[1]//(a | li[last()])/..",
  "//*[self::a or self::li][contains(.,'A') and position()=1] | /html/body/div[.//a[@title]]",
);

test('XPath that is generalized prints as XPath that runs', () =>
  fuzz(xpaths, (xpath) => {
    const rule = simplify([xpath]);
    expect(() => find(String(rule), page)).not.toThrow();
  }));

test('XPath that is shortened', () => fuzz(xpaths, (xpath) => shortenXPath(xpath)));

test('XPath that is run', () => fuzz(xpaths, (xpath) => find(xpath, page)));

test('CSS that is translated gives XPath that runs', () =>
  fuzz(
    damaged(
      'div.a#x > ul li:nth-child(2n+1 of :not(.b)) ~ li:last-of-type',
      'h2 + ul:has(> li a[href^="/" i], [title~=t]), :is(a, li):empty',
    ),
    (css) => {
      const xpath = cssToXPath(css);
      expect(() => find(xpath, page)).not.toThrow();
    },
  ));

test('XML with entities', () =>
  fuzz(
    damaged(
      `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY a "x&#38;#60;&amp;"><!ENTITY b "<i k='&a;'>&a;</i>">` +
        '<!ENTITY c SYSTEM "c.xml">]><r xmlns:n="u" n:k="&a;">&b;&#x41;<![CDATA[&c;]]></r>',
    ),
    parseXml,
  ));

test('templates, where a value never becomes markup', () =>
  fuzz(
    damaged(
      '<table><tr id="record"><td id="title">T</td><td><a id="url" href=""><b id="tags">x</b></a></td></tr></table>',
      '<?xml version="1.0"?><list><item><name id="title">T</name><tag id="tags"/></item></list>',
      '<!doctype html><title id="title"></title><body><img id="url" src=""><p id="tags"></p>',
    ),
    (template) => {
      const record = { title: '"><evil>', url: '/"><evil>', tags: ['a', null, '<evil>'] };
      for (const records of [[record, {}], record])
        expect(find('evil', parseHtml(fillTemplate(template, records)))).toEqual([]);
    },
  ));

test.for(['en-US', 'de-DE', 'fr-CH', 'ja-JP'])('numbers, money and dates in %s', (locale) => {
  const written = (options) => new Intl.NumberFormat(locale, options).format(-12345.6);
  const day = (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }).format(1e12);
  const reads = (schema, isSound) => (text) => {
    const { success, data } = schema.safeParse(text);
    if (success) expect(data).toSatisfy(isSound);
    return success;
  };
  fuzz(damaged(written({})), reads(numberIn(locale), Number.isFinite));
  fuzz(
    damaged(written({ style: 'currency', currency: 'EUR' })),
    reads(moneyIn(locale), ({ amount, currency }) => Number.isFinite(amount) && currency === 'EUR'),
  );
  fuzz(
    damaged(day('long'), '2001-09-09'),
    reads(dateIn(locale), (iso) => new Date(iso).toISOString().startsWith(`${iso}T`)),
  );
});

test('names with holes give back what was put into them', () =>
  fuzz(damaged('Delete {what} of {name} (${x}) [1]*'), (name) => {
    const fill = (values) => name.replace(/(?<!\$)\{([A-Za-z_]\w*)\}/g, (_, hole) => values(hole));
    const asked = fill((hole) => `${hole} (.*`);
    const { values } = lookUp([{ name }], asked);
    expect(fill((hole) => values[hole])).toBe(asked);
    return name.startsWith('Delete');
  }));

test('a long name that almost fits many holes is turned down', () => {
  expect(lookUp([{ name: '{a} {b} {c} {d} {e} {f} {g} {h} end' }], 'word '.repeat(500))).toBeUndefined();
});

test('recordings', () => {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-fuzz-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const samples = ['profile.recording.ts', 'library.recording.js'].map((file) =>
    readFileSync(new URL(`cli/fixtures/${file}`, import.meta.url), 'utf8'),
  );
  fuzz(damaged(...samples), (source) => {
    writeFileSync(join(dir, 'a.ts'), source);
    return readRecording(join(dir, 'a.ts'));
  });
});
