// Rules for the length of one test, under any runner.
import { relative } from 'node:path';
import {
  changeRecordOf,
  HEAL_ANNOTATION,
  HEAL_ATTACHMENT,
  healInBrief,
  healInFull,
  type HealRecord,
} from '../project/heals/heal.js';
import { currentRun, forgetEarlierRuns, keepHeal } from '../project/heals/journal.js';
import { RememberedStore, type ThingOnPage } from '../project/remembered.js';
import { LikewiseError, quote } from '../rule/error.js';
import { keyOfThing } from '../rule/remembered-keys.js';
import { HealLog } from './heals/log.js';
import type { ErrorText } from './locator/named.js';
import { isCi } from './members.js';
import { Memory } from './memory/memory.js';
import { openRules, type Rules } from './rules.js';
import type { RulesOptions } from './session.js';

/** What a runner offers for reporting. */
interface TestReport {
  title: string;
  /** The project's folder. */
  root: string;
  shard?: { current: number; total: number } | null;
  /** Whether it has run to its end and passed, so that what it found is worth remembering. */
  hasPassed?: boolean;
  /** The test's errors. They are reworded in place: names for selectors, and why each rule missed. */
  errors?: ErrorText[];
  annotate(type: string, description: string): void | Promise<void>;
  attach(name: string, body: string | Buffer, contentType: string): void | Promise<void>;
}

export interface TestRun {
  rules: Rules;
  /** Does the part of `finish` that needs the page, for a runner that closes pages first. Gives why rules missed. */
  inspect(errors?: ErrorText[]): Promise<string[]>;
  /** Call before the page closes. Reports the heals, and throws if they must fail the test. */
  finish(report: TestReport): Promise<void>;
}

/** By folder: the things that actions had used when this process began. */
const usedAtStart = new Map<string | undefined, Set<string>>();

export async function startTestRun(options: RulesOptions): Promise<TestRun> {
  const rules = await openRules({ ...options, remember: options.remember && !isCi() });
  const { session } = rules;
  const { log, memory } = session;
  session.captureHeals();
  if (memory.isOn) memory.predatesRun = usedBeforeRun(memory.store);

  const inspect = async (errors: ErrorText[] = []): Promise<string[]> => {
    const misses = await session.registry.explainCallsInFlight();
    for (const error of errors) misses.push(...(await session.registry.reword(error)));
    await log.withEvidence();
    return [...new Set(misses)].map(log.mask);
  };
  const finish = async (report: TestReport): Promise<void> => {
    // A runner may have printed its errors already, so what is added this late is attached too.
    const misses = await inspect(report.errors);
    if (misses.length) await report.attach('why rules missed', misses.join('\n\n'), 'text/plain');
    await reportHeals(log, session.store.dir, report);
    await session.members.allSaved();
    for (const name of session.members.written) {
      const file = session.store.fileOf(name);
      await report.annotate('learned', `${quote(name)}${file ? ` in ${relative(report.root, file)}` : ''}`);
    }
    if (session.mode === 'fail' && log.heals.length)
      throw new LikewiseError(
        `The heal mode is "fail", and this test needed healing.\n\n${log.heals.map(healInFull).join('\n\n')}\n\n` +
          'If that is right, take it in with `npx likewise heal --write`.',
      );
    if (report.hasPassed) await memory.flush();
  };
  return { rules, inspect, finish };
}

async function reportHeals(log: HealLog, dir: string | undefined, report: TestReport): Promise<void> {
  const run = currentRun(report.shard);
  const heals = await log.withEvidence();
  log.closed = true;
  forgetEarlierRuns(report.root, run);
  // A test that has passed has caught its misses, or has tried again.
  for (const { heal, picture, proposal, ...lesson } of heals.filter((kept) => !kept.proposal || !report.hasPassed)) {
    const record: HealRecord = {
      ...heal,
      test: report.title,
      ...changeRecordOf(lesson, report.root, dir),
      proposal,
      picture: picture?.toString('base64'),
    };
    const label = proposal ? `proposed for ${heal.name}: ${heal.found}` : `healed: ${heal.name}`;
    if (!proposal) {
      await report.annotate(HEAL_ANNOTATION, healInBrief(heal));
      await report.attach(label, healInFull(heal), 'text/plain');
    }
    if (picture) await report.attach(`${label} (picture)`, picture, 'image/png');
    await report.attach(HEAL_ATTACHMENT, JSON.stringify(record), 'application/json');
    await keepHeal(report.root, run, record);
  }
}

function usedBeforeRun(store: RememberedStore): Memory['predatesRun'] {
  const keyOf = ({ page, thing }: ThingOnPage): string => `${page.page} ${keyOfThing(thing)}`;
  const { dir } = store.rules;
  if (!usedAtStart.has(dir)) {
    const all = store.pages().flatMap((page) => page.things.map((thing) => ({ page, thing })));
    usedAtStart.set(dir, new Set(all.filter(({ thing }) => thing.fingerprints?.some(({ used }) => used)).map(keyOf)));
  }
  return (known) => usedAtStart.get(dir)!.has(keyOf(known));
}
