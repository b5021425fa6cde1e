// Spells out a Cucumber expression: its optional parts, its choices of words and its parameters.
import {
  CucumberExpression,
  NodeType,
  ParameterType,
  ParameterTypeRegistry,
  type Node,
} from '@cucumber/cucumber-expressions';

/** One way to write an expression. `words` has the text before each parameter, then the text after the last. */
export interface Spelling {
  words: string[];
  parameters: string[];
}

/** Knows every parameter, so that the caller can say which of them are wrong. */
class OpenRegistry extends ParameterTypeRegistry {
  override lookupByTypeName(name: string): ParameterType<unknown> {
    return new ParameterType(name, /.*/, null);
  }
}

const registry = new OpenRegistry();

/** Every way to write an expression. The first has the first of each choice, and no optional part. */
export function spellingsOf(expression: string): Spelling[] {
  return spell(new CucumberExpression(expression, registry).ast, true);
}

/** The way with the first of each choice, and every optional part: "row(s)" gives "rows". */
export function fullSpelling(expression: string): Spelling {
  return spell(new CucumberExpression(expression, registry).ast, false)[0]!;
}

export function fill({ words, parameters }: Spelling, valueOf: (parameter: string, index: number) => string): string {
  return words[0] + parameters.map((parameter, i) => valueOf(parameter, i) + words[i + 1]).join('');
}

function spell(node: Node, all: boolean): Spelling[] {
  const nothing: Spelling = { words: [''], parameters: [] };
  if (node.type === NodeType.text) return [{ words: [node.text()], parameters: [] }];
  if (node.type === NodeType.parameter) return [{ words: ['', ''], parameters: [node.text()] }];
  const parts = node.nodes!.map((child) => spell(child, all));
  if (node.type === NodeType.alternation) return all ? parts.flat() : parts[0]!;
  const joined = parts.reduce((starts, ends) => starts.flatMap((a) => ends.map((b) => join(a, b))), [nothing]);
  return node.type === NodeType.optional && all ? [nothing, ...joined] : joined;
}

function join(a: Spelling, b: Spelling): Spelling {
  return {
    words: [...a.words.slice(0, -1), a.words.at(-1)! + b.words[0], ...b.words.slice(1)],
    parameters: [...a.parameters, ...b.parameters],
  };
}
