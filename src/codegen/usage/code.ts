// Finds the names in page objects, specs and step definitions.
import { parse } from '@babel/parser';
import type { CallExpression, Node, Program } from '@babel/types';
import { LikewiseError } from '../../rule/error.js';
import { UNKNOWN_PART, type Use } from './uses.js';

/** Their strings are titles, or text on the page, even where a rule has the same name. */
const TAKES_NO_NAME = /^(getBy\w+|to[A-Z]\w+|test|it|describe|step|fill|goto|press|selectOption|require)$/;

const OTHER_RUNNER = /^(vitest|@jest\/globals|node:test|bun:test|mocha|ava)$/;

/** By method, where the name comes after the scope: `rules.locator(page, 'Buy')`. */
const AFTER_SCOPE = new Map<string, Use['role']>([
  ['locator', 'required'],
  ['extract', 'required'],
  ['element', 'optional'],
  ['within', 'place'],
  ['field', 'caption'],
]);
/** By method, for a page object's members without an example: `this.list('results')`. */
const MEMBERS = new Map<string, Use['role']>([
  ['list', 'required'],
  ['element', 'optional'],
  ['field', 'caption'],
]);

/** Unless `checksAll` is set, the names in a unit test are only mentions, since it may bring rules of its own. */
export function usesInCode(file: string, source: string, checksAll: boolean): Use[] {
  const uses: Use[] = [];
  const visit = (node: Node, role: Use['role'] | undefined): void => {
    const name = textOf(node);
    if (name && role) uses.push({ file, line: node.loc!.start.line, name, role });
    if (node.type === 'ImportDeclaration') return;
    if (node.type !== 'CallExpression') {
      const inner = node.type.endsWith('FunctionExpression') ? 'mention' : role && 'mention';
      for (const child of Object.values(node).flat() as (Node | null)[]) if (child?.type) visit(child, inner);
      return;
    }
    visit(node.callee, 'mention');
    for (const [index, argument] of node.arguments.entries()) visit(argument, roleOf(node, index));
  };
  const program = parseCode(file, source);
  visit(program, 'mention');
  if (checksAll || !isUnitTest(program)) return uses;
  return uses.map((use) => (use.role === 'caption' ? use : { ...use, role: 'mention' }));
}

/** It is written for another runner, and does not import Likewise itself. */
function isUnitTest({ body }: Program): boolean {
  const imported = body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.source.value : []));
  return imported.some((name) => OTHER_RUNNER.test(name)) && !imported.some((name) => /^likewise(\/|$)/.test(name));
}

function roleOf({ callee, arguments: args }: CallExpression, index: number): Use['role'] | undefined {
  const [receiver, method] =
    callee.type === 'MemberExpression' ? [nameOf(callee.object), nameOf(callee.property)] : ['', nameOf(callee)];
  if (TAKES_NO_NAME.test(method)) return undefined;
  const onRules = /rules$/i.test(receiver);
  if (onRules && index === 0 && method.startsWith('learn')) return 'learned';
  if (onRules && index === 1) return AFTER_SCOPE.get(method) ?? 'mention';
  if (receiver === 'this' && index === 0 && MEMBERS.has(method))
    return args.length > 1 ? 'learned' : MEMBERS.get(method);
  return 'mention';
}

function nameOf(node: Node): string {
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'MemberExpression') return nameOf(node.property);
  return node.type === 'Identifier' ? node.name : '';
}

function textOf(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  return node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.cooked).join(UNKNOWN_PART) : undefined;
}

function parseCode(file: string, source: string): Program {
  try {
    return parse(source, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      attachComment: false,
      plugins: ['typescript', 'decorators-legacy', ...(/\.[cm]?ts$/.test(file) ? [] : (['jsx'] as const))],
    }).program;
  } catch (cause) {
    const line = (cause as { loc?: { line: number } }).loc?.line ?? 1;
    throw new LikewiseError(`${file}:${line}: This is not valid TypeScript, so its uses of rules are unknown.`, {
      cause,
    });
  }
}
