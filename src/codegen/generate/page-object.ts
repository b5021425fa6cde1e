// Writes replayed recordings as a page object with a method for each.
import { basename } from 'node:path';
import type { LearnedStep } from '../recording/replay.js';
import type { Secrets } from '../recording/secrets.js';
import type { Target } from '../recording/teacher.js';
import { classNameOf, Identifiers, literal, oneLine } from './code.js';
import type { Journey } from './tidy.js';

const INHERITED = ['page', 'scope', 'rules', 'element', 'list', 'field'];

const ENV_SOURCE = `
function env(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(\`Set the environment variable \${name}.\`);
  return value;
}
`;

export interface PageObjectSource {
  file: string;
  text: string;
  className: string;
  /** One for each journey. */
  methods: string[];
}

export function writePageObject(file: string, journeys: Journey[], secrets: Secrets): PageObjectSource {
  const className = classNameOf(basename(file));
  const identifiers = new Identifiers(INHERITED);
  const members = new Map<string, string>();
  let readsEnvironment = false;

  function memberOf({ kind, name, section }: Target, frames: Target[]): string {
    const frame = frames.length ? `this.${memberOf(frames.at(-1)!, frames.slice(0, -1))}.contentFrame()` : undefined;
    const scope = section ? `this.rules.within(${frame ?? 'this.scope'}, ${literal(section)})` : frame;
    const source = scope ? `this.rules.${kind}(${scope}, ${literal(name)})` : `this.${kind}(${literal(name)})`;
    if (!members.has(source)) members.set(source, identifiers.take(section ? `${section} ${name}` : name, kind));
    return members.get(source)!;
  }

  function argumentOf(value: unknown): string {
    if (typeof value !== 'string') return secrets.mask(literal(value));
    const parts = secrets.split(value);
    readsEnvironment ||= parts.some((part) => typeof part !== 'string');
    return parts.map((part) => (typeof part === 'string' ? literal(part) : `env('${part.variable}')`)).join(' + ');
  }

  function bodyOf(steps: LearnedStep[]): string[] {
    const windows = new Map([[steps[0]?.page, 'this']]);
    const open = (page: string, source: string): string => {
      windows.set(page, `page${windows.size}`);
      return `const ${windows.get(page)} = new ${className}(${source}, this.rules);`;
    };
    return steps.flatMap((step, index) => {
      const lines = windows.has(step.page) ? [] : [open(step.page, 'await this.page.context().newPage()')];
      const self = windows.get(step.page)!;
      const { dialog, download, popup } = step.effects;
      const subject = `${self}.${step.learned ? memberOf(step.learned, step.frames) : 'page'}`;
      const not = step.type === 'assertion' && step.negated ? '.not' : '';
      const receiver = step.method.startsWith('to') ? `expect(${subject})${not}` : subject;
      const call = `${receiver}.${step.method}(${step.args.map(argumentOf).join(', ')})`;
      const waits = [popup && 'popup', download && 'download'].filter(Boolean);
      const events = waits.map((event) => `${self}.page.waitForEvent('${event}')`);
      const awaited = events.length ? `await Promise.all([${[...events, call].join(', ')}]);` : `await ${call};`;
      if (dialog) lines.push(`${self}.page.once('dialog', (dialog) => dialog.${dialog}());`);
      if (!popup || !steps.slice(index).some(({ page }) => page === popup)) return [...lines, awaited];
      const opened = `popup${windows.size}`;
      return [...lines, `const [${opened}] = ${awaited}`, open(popup, opened)];
    });
  }

  const bodies = journeys.map(({ steps }) => bodyOf(steps));
  const methods = journeys.map(({ title }) => identifiers.take(journeys.length > 1 ? title : 'run', 'recording'));
  const asserts = journeys.some(({ steps }) => steps.some(({ method }) => method.startsWith('to')));
  const text = [
    `import { ${asserts ? 'expect, ' : ''}PageObject } from 'likewise';`,
    '',
    `export class ${className} extends PageObject {`,
    ...Array.from(members, ([source, name]) => `  ${name} = ${source};`),
    ...journeys.flatMap((journey, i) => [
      '',
      `  // The steps of ${oneLine(basename(journey.file))}.`,
      `  async ${methods[i]}(): Promise<void> {`,
      ...bodies[i]!.map((line) => `    ${line}`),
      '  }',
    ]),
    '}',
    readsEnvironment ? ENV_SOURCE : '',
  ].join('\n');
  return { file, text, className, methods };
}
