// Writes rules as a typed page object that needs only Playwright.
import type { Rule } from '../../rule/rule.js';
import { XPATH_TEXT_SOURCE } from '../../rule/to-locator.js';
import { Identifiers, oneLine } from '../generate/code.js';
import { exportRule, type Exported } from './selectors.js';

export function plainPageObject(className: string, rules: Rule[]): string {
  const identifiers = new Identifiers(['page']);
  const members = rules.map((rule) => memberOf(exportRule(rule, 'locator', 'this.page'), identifiers).join('\n'));
  const body = members.map((member) => `\n${member.replace(/^(?=.)/gm, '  ')}\n`).join('');
  return `import type { Locator, Page } from '@playwright/test';

export class ${className} {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }
${body}}
${body.includes(' + xpathText(') ? `\n${XPATH_TEXT_SOURCE}\n` : ''}`;
}

function memberOf({ name, kind, selector, note, holes, fields }: Exported, identifiers: Identifiers): string[] {
  const comment = (label: string, found: boolean, remark?: string): string =>
    `// ${oneLine(label + (found ? '' : ' is left out') + (remark ? `: ${remark}` : ''))}`;
  const method = (head: string, value: string): string[] => [`${head}: Locator {`, `  return ${value};`, '}'];
  const lines = [comment(name, !!(selector ?? fields), note)];
  if (selector) {
    const identifier = identifiers.take(name.replace(/\{\w+\}/g, ''), kind);
    const values = holes?.map((hole) => `${hole}: string`).join('; ');
    lines.push(...method(values ? `${identifier}(values: { ${values} })` : `get ${identifier}()`, selector));
  }
  for (const [key, field] of Object.entries(fields ?? {})) {
    lines.push('', comment(`${name}, ${key}`, !!field.selector, field.note));
    if (!field.selector) continue;
    const identifier = identifiers.take(`${name} ${key}`, 'field');
    lines.push(...method(selector ? `${identifier}(record: Locator)` : `get ${identifier}()`, field.selector));
  }
  return lines;
}
