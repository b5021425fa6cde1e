// Turns a tie into its fix: for each candidate a whole step that finds just that one, and a picture of them all.
import type { Locator } from '@playwright/test';
import type { Candidate } from '../injected/readers/candidates.js';
import { bestFindings, type Finding } from '../playwright/locator/frames.js';
import { queryHooksOf } from '../playwright/locator/query.js';
import { search } from '../playwright/locator/virtual.js';
import { pictureNumbered } from '../playwright/pictures.js';
import { loadConfig } from '../project/config.js';
import { LikewiseError } from '../rule/error.js';
import { readBest } from './assert.js';
import { callOf, enterScopes, locateArgument, type StepCall } from './call.js';
import { stepLibrary } from './library.js';
import { stepMatcher } from './match.js';
import type { Place } from './phrases.js';
import { captionPlace, locatePlace, placeOf, type Where } from './places.js';
import { printStep } from './print.js';
import { Tie } from './reach.js';
import { Scenario, type StepContext } from './scenario.js';
import { wipeSecrets } from './secrets.js';

const LISTED = 8;

/** An argument by its index, or a scope by how many lie inside it. */
type Position = { argument: number } | { scopesInside: number };

interface Rival extends Candidate {
  finding: Finding;
  index: number;
}

/** The tie with a step for each candidate. The picture goes to the report. */
export async function withFixes(tie: Tie, given: StepCall, context: StepContext): Promise<Error> {
  const { scenario } = context;
  const place = placeOf(tie.locator);
  const call =
    place && ([...given.args, ...given.scopes].includes(place) ? given : callForField(given, place, scenario));
  // The page may have moved on, and then the tie is told as it is.
  const rivals = await rivalsOf(tie.locator).catch(() => []);
  if (!call || rivals.length < 2) return tie;
  const listed = rivals.slice(0, LISTED);
  const lines = [`${tie.message} Write the step for the one that you mean:`];
  for (const [i, rival] of listed.entries()) {
    const fix = await stepFor(rival, variantsOf(call, place, rival, rivals.length), positionOf(place, call), context);
    lines.push(`  ${i + 1}. ${fix ?? `No words tell this one apart. Learn a rule for it: ${rival.preview}`}`);
  }
  if (rivals.length > LISTED) lines.push(`  and ${rivals.length - LISTED} more`);
  if (scenario.options.attach) {
    await wipeSecrets(scenario);
    const marks = listed.map(({ finding, box }) => ({ root: queryHooksOf(tie.locator).pinnedTo(finding), box }));
    const picture = await pictureNumbered(context.page, marks).catch(() => undefined);
    if (picture) await scenario.options.attach('the candidates, numbered', picture, 'image/png');
  }
  return new LikewiseError(lines.join('\n'));
}

/** For a tie that memory has settled: the step that finds just the chosen one by its words. */
export async function stepForSettled(
  named: Locator,
  call: StepCall,
  context: StepContext,
): Promise<string | undefined> {
  const place = placeOf(named)!;
  const [chosen] = await readBest(named, 'identityOf');
  const { memory } = context.rules.session;
  memory.isPaused = true;
  try {
    const rivals = await rivalsOf(queryHooksOf(named).variant({}));
    const rival = rivals.length > 1 ? rivals.find(({ id }) => id === chosen) : undefined;
    return (
      rival && (await stepFor(rival, variantsOf(call, place, rival, rivals.length), positionOf(place, call), context))
    );
  } finally {
    memory.isPaused = false;
  }
}

async function rivalsOf(tied: Locator): Promise<Rival[]> {
  const findings = bestFindings(await search(tied, { reader: 'describeCandidate' }));
  return findings.flatMap((finding) =>
    (finding.results as Candidate[]).map((one, index) => ({ ...one, finding, index })),
  );
}

/** The first variant whose text, read as a runner would read it, finds the rival and nothing else. */
async function stepFor(
  rival: Rival,
  variants: Iterable<StepCall>,
  position: Position,
  where: Where,
): Promise<string | undefined> {
  for (const variant of variants) {
    const text = printStep(variant);
    const [match] = stepMatcher([variant.step])(text);
    const found = match && (await identitiesAt(position, callOf(match.step, match.args), where).catch(() => undefined));
    if (found?.length === 1 && found[0] === rival.id) return text;
  }
  return undefined;
}

async function identitiesAt(position: Position, call: StepCall, outer: Where): Promise<unknown[]> {
  const last = 'argument' in position ? call.scopes.length : call.scopes.length - position.scopesInside - 1;
  const where = await enterScopes(outer, call.scopes.slice(0, last), enterNow);
  const locator =
    'argument' in position
      ? locateArgument(call, position.argument, where)
      : locatePlace(where, call.scopes[last]!, { kind: 'section' });
  return readBest(locator, 'identityOf');
}

function positionOf(place: Place, { args, scopes }: StepCall): Position {
  return scopes.includes(place)
    ? { scopesInside: scopes.length - scopes.indexOf(place) - 1 }
    : { argument: args.indexOf(place) };
}

/** The plainest first. A place in the order comes last, since it changes most easily. */
function* variantsOf(call: StepCall, place: Place, rival: Rival, count: number): Generator<StepCall> {
  const swap = (changed: Place): StepCall => ({
    ...call,
    args: call.args.map((argument) => (argument === place ? changed : argument)),
    scopes: call.scopes.map((scope) => (scope === place ? changed : scope)),
  });
  const isScope = call.scopes.includes(place);
  const within = (type: Place['type'], name: string, from = call): StepCall => ({
    ...from,
    scopes: from.scopes.toSpliced(isScope ? call.scopes.indexOf(place) : from.scopes.length, 0, {
      ...captionPlace(name),
      type,
    }),
  });
  const isElement = !isScope && place.type === 'named' && call.step.args[call.args.indexOf(place)] === 'element';
  const withKind = isElement && rival.kind && !place.kind ? [swap({ ...place, kind: rival.kind })] : [];
  const frame = rival.finding.path.at(-1);

  yield* withKind;
  for (const from of [call, ...withKind]) {
    if (frame) yield within('frame', frame, from);
    for (const name of rival.rows) yield within('row', name, from);
    for (const name of rival.sections) yield within('named', name, from);
  }
  for (const name of isScope ? [] : rival.neighbours)
    for (const direction of ['right of', 'below', 'near'] as const) yield within(direction, name);
  // Counting takes in more than a tie does, such as the same words in another case.
  for (let index = rival.index; index < rival.index + count + LISTED && place.type !== 'cell'; index++)
    yield swap({ ...place, index });
}

/** The step that does for one line of a table what the whole step does. */
function callForField({ step, args, scopes }: StepCall, field: Place, { options }: Scenario): StepCall | undefined {
  const single = stepLibrary(loadConfig(options.root)).find(({ original }) => original === step.forOneField);
  const line = single && (args[0] as { raw(): string[][] }).raw().find(([caption]) => caption === field.name);
  return line && { step: single, args: single.args.map((kind) => (kind === 'field' ? field : line[1])), scopes };
}

async function enterNow(part: Locator): Promise<Locator> {
  const [only, another] = bestFindings(await search(part));
  if (only!.count !== 1 || another) throw new LikewiseError(`${part.description()} is not there just once.`);
  return queryHooksOf(part).pinnedTo(only!);
}
