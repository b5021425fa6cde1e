// Gives each statement that codegen writes its meaning, and refuses any other.
import type { Node } from '@babel/types';
import type { Effects, RecordedStep, Recording } from './recording.js';
import { bodyOf, callOf, chainOf, entryOf, linksOf, Unreadable, valueOf, type Link } from './syntax.js';

const BROWSERS = ['chromium', 'firefox', 'webkit'] as const;
const PAGE_CALLS = ['goto', 'reload', 'goBack', 'goForward', 'close', 'routeFromHAR'];
const ACTIONS = 'click dblclick hover check uncheck fill press selectOption setInputFiles'.split(' ');
const ASSERTIONS = 'toBeVisible toContainText toHaveText toHaveValue toBeEmpty toBeChecked toMatchAriaSnapshot'.split(
  ' ',
);
const PAGE_ASSERTIONS = ['toHaveURL', 'toHaveTitle'];
const TAKES_TEXT = ['goto', 'routeFromHAR', 'fill', 'press', 'toMatchAriaSnapshot'];
const CONTEXT_OPTIONS = (
  'baseURL colorScheme deviceScaleFactor geolocation hasTouch httpCredentials ignoreHTTPSErrors isMobile locale ' +
  'permissions proxy screen serviceWorkers storageState timezoneId userAgent viewport'
).split(' ');

export class Interpreter {
  #pages = new Set<string>();
  /** What has been announced for the next action. */
  #effects: Effects = {};
  #promises = new Map<string, { event: unknown; effects: Effects }>();
  #tests = 0;

  constructor(readonly recording: Recording) {}

  run(statements: Node[]): void {
    for (const node of statements) {
      if (node.type === 'ImportDeclaration' || node.type === 'EmptyStatement') continue;
      if (node.type === 'ExpressionStatement') this.#expression(node.expression);
      else if (node.type !== 'VariableDeclaration') throw unknown(node);
      else for (const { id, init } of node.declarations) this.#expression(init ?? id, linksOf(id)[0]?.name);
    }
  }

  #expression(node: Node, variable = ''): void {
    const wrapped = node.type === 'CallExpression' && bodyOf(node.callee);
    if (wrapped) return this.run(wrapped);
    const links = linksOf(node);
    const [head, next] = links;
    if (!head) throw unknown(node);
    const promised = links.length === 1 && this.#promises.get(head.name);
    if (promised) {
      if (promised.event === 'popup') this.#pages.add((promised.effects.popup = variable));
    } else if (head.name === 'expect') this.#assertion(links);
    else if (next && this.#isPage(head.name)) this.#onPage(links, variable);
    else if (links.length > 2 || !this.#setUp(head, next, variable)) throw unknown(node);
  }

  /** The test target uses `page1` without declaring it when a tab was opened by hand. */
  #isPage(name: string): boolean {
    return this.#pages.has(name) || /^page\d*$/.test(name);
  }

  #setUp(head: Link, next: Link | undefined, variable: string): boolean {
    const browser = next?.name === 'launch' && BROWSERS.find((name) => name === head.name);
    const [first] = next?.args ?? [];
    if (browser) {
      const { proxy } = ((first && valueOf(first)) ?? {}) as Recording['options'];
      Object.assign(this.recording, { browser, options: { ...this.recording.options, ...(proxy && { proxy }) } });
      return true;
    }
    switch (next ? `${head.name}.${next.name}` : head.name) {
      case 'test': {
        const body = bodyOf(head.args?.at(-1));
        if (this.#tests++) throw new Unreadable(head.node, 'This is a second test.', 'Give each test its own file.');
        if (body) this.run(body);
        return !!body;
      }
      case 'test.use':
      case 'browser.newContext':
        if (first) this.#options(first);
        return true;
      case 'context.newPage':
        this.#pages.add(variable);
        return true;
      case 'context.routeFromHAR':
        this.#add(next!, { type: 'page', page: 'page' });
        return true;
      // Replaying does not save the storage again: that would overwrite the user's file.
      case 'context.storageState':
      case 'context.close':
      case 'browser.close':
      case 'require':
        return true;
      default:
        return false;
    }
  }

  #options(node: Node): void {
    if (node.type !== 'ObjectExpression') throw unknown(node);
    for (const property of node.properties) {
      if (property.type === 'SpreadElement' && property.argument.type === 'MemberExpression') {
        this.recording.device = String(valueOf(property.argument.property));
        continue;
      }
      const [key, value] = entryOf(property);
      if (!CONTEXT_OPTIONS.includes(key))
        throw new Unreadable(property, `Codegen does not write the option \`${key}\`.`);
      Object.assign(this.recording.options, { [key]: value });
    }
  }

  #onPage(links: Link[], variable: string): void {
    const page = links[0]!.name;
    const last = links.at(-1)!;
    if (links.length > 2) {
      if (!ACTIONS.includes(last.name)) throw unknownCall(last, ACTIONS);
      return this.#add(last, { type: 'action', page, target: chainOf(links.slice(0, -1)) });
    }
    if (PAGE_CALLS.includes(last.name)) return this.#add(last, { type: 'page', page });
    if (last.name !== 'once' && last.name !== 'waitForEvent') throw unknownCall(last, PAGE_CALLS);
    const event = last.args?.[0] && valueOf(last.args[0]);
    if (last.name === 'once' && event === 'dialog') this.#effects.dialog = answerOf(last);
    else if (event !== 'popup' && event !== 'download') throw unknown(last.node);
    else {
      if (event === 'download') this.#effects.download = true;
      this.#promises.set(variable, { event, effects: this.#effects });
    }
  }

  #assertion([head, ...rest]: Link[]): void {
    const subject = head!.args?.[0] ? linksOf(head!.args[0]) : [];
    const page = subject[0]?.name ?? '';
    const matcher = rest.at(-1);
    if (!matcher || !this.#isPage(page)) throw unknown(head!.node);
    const known = subject.length > 1 ? ASSERTIONS : PAGE_ASSERTIONS;
    if (!known.includes(matcher.name)) throw unknownCall(matcher, known);
    const negated = rest.length === 2 && rest[0]!.name === 'not' && matcher.name === 'toBeChecked';
    if (rest.length > 1 && !negated) throw unknown(rest[0]!.node);
    if (subject.length === 1) this.#add(matcher, { type: 'page', page });
    else this.#add(matcher, { type: 'assertion', page, target: chainOf(subject), negated });
  }

  #add(link: Link, step: Pick<RecordedStep, 'type' | 'page' | 'target'> & { negated?: boolean }): void {
    const call = callOf(link);
    if (!link.args || (TAKES_TEXT.includes(link.name) && typeof call.args[0] !== 'string')) throw unknown(link.node);
    const line = link.node.loc!.start.line;
    this.recording.steps.push({ ...step, ...call, line, effects: this.#effects } as RecordedStep);
    this.#effects = {};
  }
}

/** Codegen always writes `dismiss`; people change it to `accept`. */
function answerOf({ args, node }: Link): 'accept' | 'dismiss' {
  const names = (bodyOf(args?.[1]) ?? [])
    .flatMap((statement) => linksOf(statement.type === 'ExpressionStatement' ? statement.expression : statement))
    .map(({ name }) => name);
  const answer = names.find((name) => name === 'accept' || name === 'dismiss');
  if (!answer) throw new Unreadable(node, 'This leaves the dialog open.', 'Call dialog.accept() or dialog.dismiss().');
  return answer;
}

function unknown(node: Node): Unreadable {
  return new Unreadable(node, 'Codegen does not write this, and a recording is read, never run.');
}

function unknownCall({ node, name }: Link, known: string[]): Unreadable {
  return new Unreadable(node, `Codegen does not write \`${name}\` here.`, `Remove it, or use ${known.join(', ')}.`);
}
