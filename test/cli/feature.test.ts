import { expect, test } from 'vitest';
import { writeFeature } from '../../src/codegen/generate/feature.js';
import { Secrets } from '../../src/codegen/recording/secrets.js';

const step = (page, method, rest = {}) => ({ page, method, line: 7, args: [], effects: {}, frames: [], ...rest });
const click = (page, name, rest) => step(page, 'click', { learned: { kind: 'element', name }, title: page, ...rest });

function write(steps, secrets = new Secrets()) {
  const { text, gaps } = writeFeature('a', [{ title: 'a', file: 'a.ts', steps }], secrets, { root: '.' });
  return {
    gaps,
    lines: text
      .trim()
      .split('\n')
      .slice(3)
      .map((line) => line.trim().replace(/^(Given|When|And) /, '')),
  };
}

test('a feature follows the recording between its windows', () => {
  const steps = [
    click('shop', 'A', { effects: { popup: 'help' } }),
    click('help', 'B'),
    click('shop', 'C'),
    click('help', 'D'),
  ];
  expect(write(steps).lines.filter((line) => line.includes('switch'))).toEqual([
    'I switch to the new window',
    'I switch back to the previous window',
    'I switch to the "help" window',
  ]);
});

test('what no step can do is reported, and marked in the feature', () => {
  expect(write([click('page', 'A', { args: [{ modifiers: ['Shift'] }] })])).toEqual({
    gaps: ['a.ts:7: The next step leaves out the recorded modifiers.'],
    lines: ['# The next step leaves out the recorded modifiers.', 'I click "A"'],
  });
});

test('a password stays out of addresses too', () => {
  const secrets = new Secrets();
  const address = 'http://admin:pw@127.0.0.1/?old=tide+table%21';
  secrets.addFromAddress(address);
  secrets.add('tide table!', 'Password');
  expect(write([step('page', 'goto', { args: [address] })], secrets).lines).toEqual([
    'I open "http://admin:{{env.SITE_PASSWORD}}@127.0.0.1/?old={{env.PASSWORD}}"',
  ]);
});
