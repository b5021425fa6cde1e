// Turns the expressions of a recording into values and calls, without running any of them.
import type { Node } from '@babel/types';
import { Chain, type Call } from './recording.js';

const LOCATING = new Set(
  (
    'locator getByRole getByText getByLabel getByPlaceholder getByAltText getByTitle getByTestId ' +
    'filter first last nth and or visible contentFrame frameLocator'
  ).split(' '),
);

/** Something that codegen does not write. The reader adds the file's name. */
export class Unreadable extends Error {
  constructor(
    readonly node: Node,
    what: string,
    fix = 'Remove it, or record again with `npx playwright codegen`.',
  ) {
    super(`${what} ${fix}`);
  }
}

export interface Link {
  name: string;
  /** Absent for a property that is read and not called. */
  args?: Node[];
  node: Node;
}

/** `a.b(1).c` as the links `a`, `b(1)` and `c`. Anything else gives none. */
export function linksOf(node: Node): Link[] {
  if (node.type === 'AwaitExpression') return linksOf(node.argument);
  if (node.type === 'Identifier') return [{ name: node.name, node }];
  if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
    const before = linksOf(node.object);
    return before.length ? [...before, { name: node.property.name, node: node.property }] : [];
  }
  const links = node.type === 'CallExpression' ? linksOf(node.callee) : [];
  const last = links.pop();
  return last && !last.args && node.type === 'CallExpression' ? [...links, { ...last, args: node.arguments }] : [];
}

export function callOf({ name, args = [] }: Link): Call {
  return { method: name, args: args.map(valueOf) };
}

export function chainOf([page, ...links]: Link[]): Chain {
  const calls = links.flatMap((link): Call[] => {
    if (!LOCATING.has(link.name) || !link.args)
      throw new Unreadable(link.node, `\`${link.name}\` is not a way to locate that codegen writes.`);
    const call = callOf(link);
    // Earlier versions of codegen wrote frames this way.
    return call.method === 'frameLocator'
      ? [
          { ...call, method: 'locator' },
          { method: 'contentFrame', args: [] },
        ]
      : [call];
  });
  return new Chain(page!.name, calls);
}

export function valueOf(node: Node): unknown {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'RegExpLiteral':
      try {
        return new RegExp(node.pattern, node.flags);
      } catch {
        throw new Unreadable(node, 'This regular expression is not valid.');
      }
    case 'UnaryExpression':
      if (node.operator === '-' && node.argument.type === 'NumericLiteral') return -node.argument.value;
      break;
    case 'TemplateLiteral':
      if (!node.expressions.length) return node.quasis[0]!.value.cooked;
      break;
    case 'ArrayExpression':
      return node.elements.map((element) => element && valueOf(element));
    case 'ObjectExpression':
      return Object.fromEntries(node.properties.map(entryOf));
    case 'CallExpression': {
      const links = linksOf(node);
      if (LOCATING.has(links[1]?.name ?? '')) return chainOf(links);
    }
  }
  throw new Unreadable(node, 'This value is computed, and a recording is read, never run.', 'Write the value itself.');
}

export function entryOf(property: Node): [string, unknown] {
  if (property.type !== 'ObjectProperty' || property.computed)
    throw new Unreadable(property, 'This property is computed.', 'Write its name and value.');
  const { key, value } = property;
  return [key.type === 'Identifier' ? key.name : String(valueOf(key)), valueOf(value)];
}

/** The statements of `() => { … }`. */
export function bodyOf(node: Node | undefined): Node[] | undefined {
  if (node?.type !== 'ArrowFunctionExpression' && node?.type !== 'FunctionExpression') return undefined;
  return node.body.type === 'BlockStatement' ? node.body.body : [node.body];
}
