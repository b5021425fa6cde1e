// Puts the recorder into every frame of a browser context, and keeps them all in step with one session.
import { randomUUID } from 'node:crypto';
import type { BrowserContext, Frame, Page } from '@playwright/test';
import type { Findings, Settings, View } from '../../injected/recorder/protocol.js';
import { pageScript } from '../../project/package-files.js';
import { isForScenario, parseMessage } from './messages.js';
import { ScenarioRelay } from './scenario.js';
import type { RecordingSession } from './session.js';

export { RecordingSession, type SavedRule } from './session.js';

export interface Recorder {
  /** Resolves when the last tab is closed, and any save that was under way is on disk. */
  closed: Promise<void>;
}

/** Call it before the context's pages are opened. */
export async function attachRecorder(
  context: BrowserContext,
  session: RecordingSession,
  costs?: Settings['costs'],
): Promise<Recorder> {
  const settings: Settings = { binding: `__likewise${randomUUID().slice(0, 8)}`, token: randomUUID(), costs };
  const frames = new Map<Frame, { document: string; findings?: Findings }>();
  const relay = new ScenarioRelay(context, session);
  let watchers: (() => void)[] = [];
  let revision = 0;
  let turn: Promise<void> = Promise.resolve();

  /** One change at a time, so that nothing slips in while a rule is being written. */
  const change = (work: () => void | Promise<void>): Promise<void> =>
    (turn = turn.then(work).then(() => {
      for (const frame of frames.keys()) if (frame.isDetached() || frame.page().isClosed()) frames.delete(frame);
      session.dropLessonsOutside(Array.from(frames.values(), ({ document }) => document));
      revision++;
      for (const wake of watchers) wake();
      watchers = [];
    }));
  const viewFor = (page: Page): View => ({
    ...session.view,
    revision,
    findings: page.frames().flatMap((frame) => frames.get(frame)?.findings ?? []),
  });

  await context.exposeBinding(settings.binding, async ({ frame, page }, token: unknown, json: unknown) => {
    if (token !== settings.token) throw new Error('Only the recorder may call this.');
    const message = parseMessage(json);
    if (!message) await change(() => session.say('error', 'What this page sent is not valid, and was ignored.'));
    else if (isForScenario(message)) await change(relay.receive(message, frame));
    else if (message.type === 'found')
      await change(() => void Object.assign(frames.get(frame) ?? {}, { findings: message.findings }));
    else if (message.type !== 'watch') await change(() => session.handle(message));
    else if (message.revision < 0) await change(() => void frames.set(frame, { document: message.document }));
    else if (message.revision === revision) await new Promise<void>((wake) => watchers.push(wake));
    const vocabulary = message?.type === 'watch' ? session.scenario?.vocabulary : undefined;
    const isNews = message?.type === 'watch' && message.vocabulary !== vocabulary?.version;
    return JSON.stringify({ ...viewFor(page), vocabulary: isNews ? vocabulary : undefined });
  });
  await context.addInitScript(`${pageScript('recorder')}.start(${JSON.stringify(settings)});`);

  const closed = new Promise<void>((resolve) => {
    context.on('close', () => resolve());
    context.on('page', (page) => {
      page.on('framedetached', () => void change(() => {}));
      page.on('close', () => (context.pages().length ? void change(() => {}) : resolve()));
    });
  });
  return { closed: closed.then(() => turn) };
}
