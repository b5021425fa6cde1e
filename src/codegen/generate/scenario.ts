// Saves the steps that passed at the prompt as a scenario.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Step } from '../../gherkin/library.js';
import { stepMatcher } from '../../gherkin/match.js';
import type { ScriptStep } from '../../gherkin/script.js';
import { readText, writeText } from '../../project/files.js';
import { LikewiseError } from '../../rule/error.js';
import { capitalize, keywordAfter, oneLine } from './code.js';

/** A scenario is added to a feature that exists, and saving again replaces only that scenario. */
export class ScenarioFile {
  /** By path: what the file held before, and what was saved. A file that was edited since keeps its edits. */
  readonly #saves = new Map<string, { before: string; written: string }>();

  constructor(readonly library: Step[]) {}

  save(file: string, steps: ScriptStep[]): void {
    if (!file.endsWith('.feature')) throw new LikewiseError('Name a feature file: save features/sign-in.feature');
    const title = oneLine(capitalize(basename(file, '.feature').replace(/[-_]+/g, ' ')));
    const path = resolve(file);
    const now = existsSync(path) ? readText(path).trimEnd() : '';
    const saved = this.#saves.get(path);
    const before = saved?.written === now ? saved.before : now;
    const count = before.match(/^\s*Scenario/gm)?.length ?? 0;
    const lines = [
      before || `Feature: ${title}`,
      '',
      `  Scenario: ${title}${count ? ` ${count + 1}` : ''}`,
      ...this.#linesOf(steps),
    ];
    writeText(path, `${lines.join('\n')}\n`);
    this.#saves.set(path, { before, written: lines.join('\n') });
  }

  #linesOf(steps: ScriptStep[]): string[] {
    const match = stepMatcher(this.library);
    let previous = '';
    return steps.flatMap(({ text, lines }) => {
      const [keyword, word] = keywordAfter(previous, match(text)[0]!.step.keyword);
      previous = keyword;
      const indent = /^\s*/.exec(lines[0] ?? '')![0];
      return [
        `    ${word} ${text}`,
        ...lines.map((line) => `      ${line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()}`),
      ];
    });
  }
}
