// Finds names without a rule, rules without a use, and rules that lean on position.
import { nameMeantBy } from '../../gherkin/typos.js';
import { shown } from '../../project/files.js';
import type { Project } from '../../project/open.js';
import { RememberedStore } from '../../project/remembered.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { holesOf, lookUp } from '../../rule/names.js';
import type { Rule } from '../../rule/rule.js';
import { leansOnPosition } from './position.js';
import { scanUsage, type ResolvedUse } from './scan.js';
import { forget, unusedThings } from './unused-memory.js';
import { UNKNOWN_PART } from './uses.js';

export interface Finding {
  level: 'error' | 'warning' | 'note';
  check:
    | 'unreadable'
    | 'ambiguous-name'
    | 'unknown-rule'
    | 'misspelt-rule'
    | 'no-rule'
    | 'unused-rule'
    | 'unused-memory'
    | 'position';
  file: string;
  line?: number;
  name?: string;
  message: string;
}

/** With `prunes`, what is remembered and unused is forgotten, and reported as a note. */
export async function lint(project: Project, paths: string[], prunes = false): Promise<Finding[]> {
  const { store } = project;
  const { uses, unreadable } = scanUsage(project, paths);
  const learned = uses.filter(({ role }) => role === 'learned').map(({ name }) => ({ name }) as Rule);
  const isLearned = (name: string): boolean => learned.some((rule) => lookUp([rule], name));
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
  const remembered = new RememberedStore(store);
  // What the unread files use is not known.
  const stale = paths.length || unreadable.length ? [] : unusedThings(remembered, uses);
  const staleFindings = stale.map(({ page, thing }): Finding => ({
    level: prunes ? 'note' : 'warning',
    check: 'unused-memory',
    file: shown(remembered.fileOf(page.page)!),
    name: thing.name,
    message: `${quote(thing.name)} ${prunes ? 'was' : 'is'} remembered on ${page.page}, but no feature or code names it. ${prunes ? 'It is forgotten.' : 'Forget it with `likewise lint --prune`.'}`,
  }));
  if (prunes && unreadable.length)
    throw new LikewiseError(`Nothing was pruned, since a file could not be read. Mend it first: ${unreadable[0]}`);
  if (prunes) await forget(remembered, stale);
  return [
    ...staleFindings,
    ...unreadable.map(unreadableFile),
    ...uses.flatMap((use) => checkUse(use, store.all()) ?? []).filter((finding) => !isLearned(finding.name!)),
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
  // Where text is allowed, "Deleted items" is more likely that than a typo of "Delete {name}".
  const near = nameMeantBy(name, role === 'required' ? rules : rules.filter((other) => !holesOf(other.name).length));
  const missing = `There is no rule named ${quote(name)}`;
  if (near)
    return finding(
      'error',
      role === 'required' ? 'unknown-rule' : 'misspelt-rule',
      `${missing}. Did you mean ${quote(near)}?`,
    );
  if (role === 'required') return finding('error', 'unknown-rule', `${missing}. Learn it, or correct the name.`);
  if (role === 'place') return undefined;
  return finding('note', 'no-rule', `${missing}, so it is looked for as text on the page.`);
}

function unreadableFile(text: string): Finding {
  const [, file = '', line, message = text] = /^(.*?):(\d+): (.*)$/s.exec(text) ?? [];
  return { level: 'error', check: 'unreadable', file, line: line ? Number(line) : undefined, message };
}
