// Finds names without a rule, rules without a use, and rules that lean on position.
import { distance } from 'fastest-levenshtein';
import { nearest, quote } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import { leansOnPosition } from '../explain/position.js';
import { shown, type Project } from '../project.js';
import { scanUsage, type ResolvedUse } from './scan.js';
import { UNKNOWN_PART } from './uses.js';

/** A name within this share of its length from a rule's name looks like a slip of the hand. */
const TYPO_SHARE = 0.25;

export interface Finding {
  level: 'error' | 'warning' | 'note';
  check: 'unreadable' | 'ambiguous-name' | 'unknown-rule' | 'misspelt-rule' | 'no-rule' | 'unused-rule' | 'position';
  file: string;
  line?: number;
  name?: string;
  message: string;
}

export function lint(project: Project, paths: string[]): Finding[] {
  const { store } = project;
  const { uses, unreadable } = scanUsage(project, paths);
  const learned = new Set(uses.filter(({ role }) => role === 'learned').map(({ name }) => name.toLowerCase()));
  const used = new Set(uses.map(({ rule }) => rule));
  // A field rule serves every caption, so no step names it.
  const usesFields = uses.some(({ role }) => role === 'caption');
  const isUsed = (rule: Rule): boolean => used.has(rule) || (rule.kind === 'field' && usesFields);
  const about = (rule: Rule, check: Finding['check'], message: string): Finding => ({
    level: 'warning',
    check,
    file: shown(store.fileOf(rule.name)!),
    name: rule.name,
    message: `${quote(rule.name)} ${message}`,
  });
  return [
    ...unreadable.map(unreadableFile),
    ...uses.filter(({ name }) => !learned.has(name.toLowerCase())).flatMap((use) => checkUse(use, store.all()) ?? []),
    ...store
      .all()
      .filter((rule) => !isUsed(rule))
      .map((rule) =>
        about(rule, 'unused-rule', 'is not used by any feature or code. Use it, or `likewise remove` it.'),
      ),
    ...store
      .all()
      .filter(leansOnPosition)
      .map((rule) =>
        about(
          rule,
          'position',
          'leans on its position. Unless that is meant, add a test id or text and learn it again.',
        ),
      ),
  ];
}

function checkUse({ file, line, name, role, rule, clash }: ResolvedUse, rules: Rule[]): Finding | undefined {
  if (rule || !['required', 'optional', 'place'].includes(role) || name.includes(UNKNOWN_PART)) return undefined;
  const finding = (level: Finding['level'], check: Finding['check'], message: string): Finding => ({
    level,
    check,
    file,
    line,
    name,
    message,
  });
  if (clash) return finding('error', 'ambiguous-name', clash);
  const [near] = nearest(
    name,
    rules.flatMap((other) => (other.kind === 'field' ? [] : [other.name, ...(other.aliases ?? [])])),
  );
  const missing = `There is no rule named ${quote(name)}`;
  if (near && isTypoOf(name, near))
    return finding(
      'error',
      role === 'required' ? 'unknown-rule' : 'misspelt-rule',
      `${missing}. Did you mean ${quote(near)}?`,
    );
  if (role === 'required') return finding('error', 'unknown-rule', `${missing}. Learn it, or correct the name.`);
  if (role === 'place') return undefined;
  return finding('note', 'no-rule', `${missing}, so it is looked for as text on the page.`);
}

/** "Page 2" is no misspelling of "Page 1", nor "Sign up" of "Sign in". */
function isTypoOf(name: string, ruleName: string): boolean {
  const [a, b] = [name, ruleName].map((text) => text.toLowerCase()) as [string, string];
  if (a.replace(/\d+/g, '') === b.replace(/\d+/g, '')) return false;
  const swapped = distance(a, b) === 2 && [...a].sort().join('') === [...b].sort().join('');
  return (swapped ? 1 : distance(a, b)) <= Math.min(1 + Math.floor(b.length / 16), b.length * TYPO_SHARE);
}

function unreadableFile(text: string): Finding {
  const [, file = '', line, message = text] = /^(.*?):(\d+): (.*)$/s.exec(text) ?? [];
  return { level: 'error', check: 'unreadable', file, line: line ? Number(line) : undefined, message };
}
