// Steps that check pages and API responses with XPath.
import type { APIResponse } from '@playwright/test';
import type { XPathMatcherOptions, XPathValue } from '../../playwright/xpath/matcher.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { step, type StepDefinition } from '../definition.js';
import type { Scenario, StepContext } from '../scenario.js';

type Subject = 'page' | 'response';

const responses = new WeakMap<Scenario, APIResponse>();

export const xpathSteps: StepDefinition[] = [
  ...checksOf('page', '//h1'),
  step({
    keyword: 'When',
    pattern: 'I request {string}',
    args: ['text'],
    doc: "Sends a GET request with the page's cookies, for the steps that check the response.",
    example: 'I request "/api/orders.xml"',
    run: (context, address) => request(context, address),
  }),
  step({
    keyword: 'When',
    pattern: 'I post this XML to {string}:',
    args: ['text', 'docString'],
    doc: "Sends a POST request with the page's cookies, for the steps that check the response.",
    example: 'I post this XML to "/api/orders":\n"""\n<order><item>Flubber</item></order>\n"""',
    run: (context, address, body) => request(context, address, body),
  }),
  ...checksOf('response', '//order/item'),
];

function checksOf(subject: Subject, sample: string): StepDefinition[] {
  const common = { keyword: 'Then', scoped: subject === 'page' } as const;
  const has = `the ${subject} should have XPath`;
  return [
    step({
      ...common,
      pattern: `${has} {string}`,
      args: ['text'],
      doc: `Checks that XPath 3.1 finds something in the ${subject}, or is true.`,
      example: `${has} "${sample}"`,
      run: (context, xpath) => check(context, subject, xpath),
    }),
    step({
      ...common,
      pattern: `the ${subject} should not have XPath {string}`,
      args: ['text'],
      doc: `Checks that the XPath finds nothing in the ${subject}.`,
      example: `the ${subject} should not have XPath "${sample}"`,
      run: (context, xpath) => check(context, subject, xpath, undefined, true),
    }),
    step({
      ...common,
      pattern: `${has} {string} with the value {string}`,
      args: ['text', 'text'],
      doc: 'Checks that one of the things found has this text.',
      example: `${has} "${sample}" with the value "Flubber"`,
      run: (context, xpath, value) => check(context, subject, xpath, value),
    }),
    step({
      ...common,
      pattern: `${has} {string} matching {string}`,
      args: ['text', 'text'],
      doc: 'Checks that the text of one of the things found matches this regular expression.',
      example: `${has} "${sample}" matching "^Flub"`,
      run: (context, xpath, pattern) => check(context, subject, xpath, new RegExp(pattern)),
    }),
    step({
      ...common,
      pattern: `${has} {string} {int} time(s)`,
      args: ['text', 'number'],
      doc: 'Counts what the XPath finds.',
      example: `${has} "${sample}" 2 times`,
      run: (context, xpath, count) => check(context, subject, xpath, { count }),
    }),
  ];
}

async function check(
  { scope, scenario, expect }: StepContext,
  subject: Subject,
  xpath: string,
  expected?: XPathValue | XPathMatcherOptions,
  negated = false,
): Promise<void> {
  const target = subject === 'page' ? scope : responses.get(scenario);
  if (!target) throw new LikewiseError('There is no response yet. Put a step such as `I request "/feed.xml"` first.');
  // The XPath engine is large, and most suites never need it.
  const { matchers } = await import('../../playwright/xpath/matcher.js');
  const assertion = expect.extend(matchers)(target);
  await (negated ? assertion.not : assertion).toHaveXPath(xpath, expected);
}

async function request({ page, scenario }: StepContext, address: string, data?: string): Promise<void> {
  const base = scenario.options.baseURL ?? page.url();
  if (!URL.canParse(address, base))
    throw new LikewiseError(`${quote(address)} is a relative address. Set baseURL, or write the whole address.`);
  const post =
    data === undefined ? {} : { method: 'POST', data, headers: { 'content-type': 'application/xml; charset=utf-8' } };
  responses.set(scenario, await page.request.fetch(new URL(address, base).href, post));
}
