// Adds a scenario to a feature file, and keeps it up to date there.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Step } from '../../gherkin/library.js';
import { stepMatcher } from '../../gherkin/match.js';
import type { ScriptStep } from '../../gherkin/script.js';
import { checkUnicode, readBytes, readText, writeText } from '../../project/files.js';
import { LikewiseError } from '../../rule/error.js';
import { capitalize, keywordAfter, oneLine } from './code.js';

const OTHER_LANGUAGE = /^\s*#\s*language\s*:\s*(?!en\s*$)(\S+)/m;

/** A scenario is added to a feature that exists, and saving again replaces only that scenario. */
export class ScenarioFile {
  /** By path: the scenario as it was saved. One that was edited since keeps its edits. */
  readonly #saved = new Map<string, { title: string; text: string }>();

  constructor(readonly library: Step[]) {}

  /** Saves the steps that passed at the prompt. */
  save(file: string, steps: ScriptStep[]): void {
    if (!file.endsWith('.feature')) throw new LikewiseError('Name a feature file: save features/sign-in.feature');
    this.write(file, this.#linesOf(steps));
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
    const title = isThere ? saved!.title : freeTitle(name, now);
    const text = ['', `  Scenario: ${title}`, ...lines, ''].join('\n');
    const head = /^\s*(Feature|Business Need|Ability):/m.test(now) ? now : `${now}Feature: ${name}\n`;
    const whole = isThere ? now.slice(0, at) + text + after : head + text;
    writeText(path, existsSync(path) && readBytes(path).includes('\r\n') ? whole.replaceAll('\n', '\r\n') : whole);
    this.#saved.set(path, { title, text });
    return title;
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

/** What the file holds, if it is there. Throws if a scenario cannot be added to it. */
export function readFeature(file: string): string {
  const text = existsSync(file) ? readText(file) : '';
  checkUnicode(file, text);
  const language = OTHER_LANGUAGE.exec(text)?.[1];
  if (language)
    throw new LikewiseError(
      `${file} has its keywords in "${language}", and new steps have English ones. Name another file.`,
    );
  return text;
}

/** Playwright refuses two tests of one title in a file. */
function freeTitle(name: string, feature: string): string {
  const titles = Array.from(feature.matchAll(/^\s*(?:Scenario[ \w]*|Example):(.*)/gm), ([, title]) => title!.trim());
  let count = titles.length;
  while (count && titles.includes(`${name} ${count + 1}`)) count++;
  return count ? `${name} ${count + 1}` : name;
}
