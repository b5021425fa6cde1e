// Adds a scenario to a feature file, and keeps it up to date there.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isHeading, keywordIn, languageOf, type Keyword } from '../../gherkin/language.js';
import type { Step } from '../../gherkin/library.js';
import { stepMatcher } from '../../gherkin/match.js';
import type { ScriptStep } from '../../gherkin/script.js';
import { checkUnicode, readBytes, readText, writeText } from '../../project/files.js';
import { LikewiseError } from '../../rule/error.js';
import { capitalize, featureHeading, keywordAfter, oneLine, scenarioHeading } from './code.js';

/** A scenario is added to a feature that exists, and saving again replaces only that scenario. */
export class ScenarioFile {
  /** By path: the scenario as it was saved. One that was edited since keeps its edits. */
  readonly #saved = new Map<string, { title: string; text: string }>();

  /** `language` is that of a new file. */
  constructor(
    readonly library: Step[],
    readonly language?: string,
  ) {}

  languageIn(file: string): string | undefined {
    const feature = readFeature(file);
    return feature.trim() ? languageOf(feature) : this.language;
  }

  /** Saves the steps that passed at the prompt. */
  save(file: string, steps: ScriptStep[]): void {
    if (!file.endsWith('.feature')) throw new LikewiseError('Name a feature file: save features/sign-in.feature');
    this.write(file, this.#linesOf(steps, this.languageIn(file)));
  }

  /** `lines` are indented already. Returns the scenario's title. */
  write(file: string, lines: string[]): string {
    const path = resolve(file);
    const name = oneLine(capitalize(basename(file, '.feature').replace(/[-_]+/g, ' ')));
    const held = readFeature(file).trimEnd();
    const now = held && `${held}\n`;
    const saved = this.#saved.get(path);
    const at = saved ? now.lastIndexOf(saved.text) : -1;
    const after = now.slice(at + (saved?.text.length ?? 0));
    // Another step under it is an edit too.
    const isThere = at >= 0 && /^(\n|$)/.test(after);
    const language = this.languageIn(file);
    const headings = headingsIn(now, language);
    const title = isThere ? saved!.title : freeTitle(name, headings);
    const text = ['', scenarioHeading(title, language), ...lines, ''].join('\n');
    const head = headings.length ? now : `${featureHeading(name, language)}\n${now}`;
    const whole = isThere ? now.slice(0, at) + text + after : head + text;
    writeText(path, existsSync(path) && readBytes(path).includes('\r\n') ? whole.replaceAll('\n', '\r\n') : whole);
    this.#saved.set(path, { title, text });
    return title;
  }

  #linesOf(steps: ScriptStep[], language?: string): string[] {
    const match = stepMatcher(this.library);
    let previous: Keyword | undefined;
    return steps.flatMap(({ text, lines }) => {
      const [keyword, word] = keywordAfter(previous, match(text)[0]!.step.keyword);
      previous = keyword;
      const indent = /^\s*/.exec(lines[0] ?? '')![0];
      return [
        `    ${keywordIn(language, word)}${text}`,
        ...lines.map((line) => `      ${line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()}`),
      ];
    });
  }
}

/** What the file holds, if it is there. */
export function readFeature(file: string): string {
  const text = existsSync(file) ? readText(file) : '';
  checkUnicode(file, text);
  return text;
}

function headingsIn(feature: string, language?: string): string[] {
  return feature
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => isHeading(line, language) || line.startsWith('Scenario'));
}

/** Playwright refuses two tests of one title in a file. */
function freeTitle(name: string, headings: string[]): string {
  const titles = headings.slice(1).flatMap((line) => /:\s*(\S.*)/.exec(line)?.[1] ?? []);
  let count = titles.length;
  while (count && titles.includes(`${name} ${count + 1}`)) count++;
  return count ? `${name} ${count + 1}` : name;
}
