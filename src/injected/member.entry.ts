// The selector engine for a page object's member that has no rule yet.
// It learns during the very query that uses the member, so not even a click that navigates can come first.
import { learnElement } from '../learn/element.js';
import { learnField } from '../learn/field.js';
import { learnList } from '../learn/list.js';
import { findExact, type Locating } from '../heal/index.js';
import type { Learned } from '../rule/common.js';
import { quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import type { Root } from '../tree/nodes.js';
import { announce, refuse } from './channel.js';
import type { Engine, MemberLesson, MemberRequest } from './protocol.js';

export function createEngine(prefix: string): Engine {
  const learned = new Map<string, Learned<Rule>>();
  let marked: Element[][] = [];

  return (root: Root, selector: string): Element[] => {
    const request = JSON.parse(selector) as MemberRequest;
    if ('example' in request) {
      if (!marked.length) void Promise.resolve().then(() => (marked = []));
      (marked[request.example] ??= []).push(root as Element);
      return [];
    }
    const shown = marked.filter(Boolean);
    const examples = [...new Set(shown.flat())];
    marked = [];
    const isList = request.kind === 'list';
    if (!learned.has(selector) && (isList ? shown.length === request.examples : examples.length === 1)) {
      const { owner, name, previous } = request;
      const rule = attempt(
        () => learn(request, examples),
        (why) => refuse(`Cannot learn ${quote(name)}. ${why}`),
      );
      const extended =
        previous &&
        attempt(
          () => learn(request, examples, previous),
          () => undefined,
        );
      learned.set(selector, rule);
      announce(prefix, { type: 'member', owner, name, rule, extended });
    }
    const rule = learned.get(selector);
    return isList ? (rule ? findExact(rule as Locating, root) : []) : examples;
  };
}

function learn({ kind, name, costs }: MemberLesson, examples: Element[], previous?: Rule): Learned<Rule> {
  if (kind === 'field') return learnField(previous as never, [{ caption: name, control: examples[0]! }], []);
  return (kind === 'list' ? learnList : learnElement)(previous as never, { name, examples, costs });
}

function attempt<Result, Fallback>(work: () => Result, otherwise: (why: string) => Fallback): Result | Fallback {
  try {
    return work();
  } catch (error) {
    return otherwise((error as Error).message);
  }
}
