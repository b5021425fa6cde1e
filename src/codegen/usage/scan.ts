// Finds every name that a project's features and code use, and the rule that each means.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { convertPathToPattern, globSync } from 'tinyglobby';
import { EDITOR_STEPS_FILE } from '../../gherkin/editor-steps.js';
import { stepLibrary } from '../../gherkin/library.js';
import { stepMatcher } from '../../gherkin/match.js';
import { fieldQuery } from '../../playwright/field-query.js';
import type { Session } from '../../playwright/session.js';
import { CONFIG_FILE } from '../../project/config.js';
import type { RuleStore } from '../../project/store.js';
import { LikewiseError } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import { TYPES_HEADER } from '../export/types.js';
import { readBytes, readText, shown } from '../../project/files.js';
import type { Project } from '../../project/open.js';
import { usesInCode } from './code.js';
import { usesInFeature } from './features.js';
import type { Use } from './uses.js';

const SOURCES = '**/*.{feature,ts,tsx,mts,cts,js,jsx,mjs,cjs}';
const NOT_THE_USERS = [
  '**/{node_modules,dist,build,coverage,playwright-report,test-results}/**',
  '**/*.d.ts',
  `**/${EDITOR_STEPS_FILE}`,
  '**/{fixtures,__fixtures__,testdata}/**/*.feature',
];
/** The application's own code, in which "Save" is a label, mentions neither. */
const CONCERNS_RULES = /likewise|\brules\b|\bthis\.(element|list|field)\(/i;

export interface ResolvedUse extends Use {
  rule?: Rule;
  /** Why the name cannot be used, if it fits several rules. */
  clash?: string;
}

export interface Usage {
  uses: ResolvedUse[];
  /** A message for each file that could not be parsed. */
  unreadable: string[];
}

/** `paths` are the files and folders to look in. Default: the whole project. */
export function scanUsage({ config, store }: Project, paths: string[] = []): Usage {
  const match = stepMatcher(stepLibrary(config));
  const usage: Usage = { uses: [], unreadable: [] };
  for (const file of new Set((paths.length ? paths : [config.features, config.root]).flatMap(filesAt))) {
    try {
      const isFeature = file.endsWith('.feature');
      // The runners read features only as UTF-8.
      const source = isFeature ? new TextDecoder().decode(readBytes(file)) : readText(file);
      if (!isFeature && (!CONCERNS_RULES.test(source) || source.startsWith(TYPES_HEADER))) continue;
      const found = isFeature ? usesInFeature(file, source, match) : usesInCode(file, source, paths.length > 0);
      // The rows of an outline, and each scenario's background, repeat the same step.
      for (const use of new Map(found.map((each) => [JSON.stringify(each), each])).values())
        usage.uses.push(resolveUse(use, store));
    } catch (error) {
      if (!(error instanceof LikewiseError)) throw error;
      usage.unreadable.push(error.message);
    }
  }
  return usage;
}

function filesAt(path: string): string[] {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return [shown(path)];
  const otherProjects = globSync(`*/**/${CONFIG_FILE}`, { cwd: path, ignore: NOT_THE_USERS });
  const ignore = [...NOT_THE_USERS, ...otherProjects.map((file) => `${convertPathToPattern(dirname(file))}/**`)];
  return globSync(SOURCES, { cwd: path, ignore, absolute: true })
    .map((file) => shown(file))
    .sort();
}

export function resolveUse(use: Use, store: RuleStore): ResolvedUse {
  try {
    if (use.role !== 'caption') return { ...use, rule: store.find(use.name)?.rule };
    const query = fieldQuery({ store, options: {} } as Session, use.name);
    return { ...use, rule: query.type === 'rule' ? query.rule : undefined };
  } catch (error) {
    return { ...use, clash: (error as Error).message };
  }
}
