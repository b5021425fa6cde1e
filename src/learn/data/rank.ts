// Judges one way to a value: by what it stands on, by how it does in the other records, and by its length.
import { hitsOf, soleOf, type Reading } from '../../resolve/data/read.js';
import { locate, type Region } from '../../resolve/data/region.js';
import type { Way } from '../../rule/data.js';
import { hasNumberedAttribute } from '../../rule/path-tests.js';
import { textOf } from '../../tree/text.js';
import { costOf } from '../constraints.js';
import { conditionsOf } from '../merge.js';
import { CAPTION_TAG } from './captions.js';

/** Only ways of one tier are used together: where a caption is absent, the value is, whatever stands in its place. */
export const TIERS = { caption: 0, name: 1, neighbour: 2, place: 3, doubtful: 4 };
const STEP_COST = 0.6;
const PLACE_COST = 1.5;
const FROM_END_COST = 0.2;
const REFINEMENT_COST = 0.1;
const UNNAMED_COST = 2.5;
/** A caption that fewer of the records have than this is more likely one record's data. */
const LEAST_SHARE = 0.3;

export interface Ranked {
  way: Way;
  tier: number;
  cost: number;
  /** In how many of the peers it finds one value. */
  filled: number;
}

export function rank(way: Way, peers: Region[], reading: Reading): Ranked {
  const found = peers.map((peer) => hitsOf(way, peer, reading));
  const filled = found.filter((hits) => soleOf(hits)).length;
  const isWorded =
    way.by === 'caption' || way.by === 'neighbour' || (way.by === 'place' && /\p{L}[^:：]"/u.test(textsOf(way)));
  const isRare = filled < Math.max(2, LEAST_SHARE * peers.length) && !captionsRecur(way, peers);
  // A colon makes a caption sure. Other text must have been seen twice, or it may be the data beside the value.
  const isSure = way.by === 'caption' && (!!way.column || /[:：]/.test(textsOf(way)));
  const isDoubtful =
    isWorded && !isSure && (way.fits?.length ?? 2) < 2 && (peers.length ? isRare : way.by !== 'caption');
  const steps = [...(way.row ?? []), ...(way.path ?? [])];
  // An id or a numbered name that no other record has is this record's own.
  const isOwn =
    peers.length > 0 &&
    filled < 2 &&
    steps.some(({ attrs = {} }) => typeof attrs.id === 'string' || hasNumberedAttribute({ attrs }));
  const names = steps
    .flatMap(conditionsOf)
    .filter(({ not }) => !not)
    .map(costOf);
  const places = [...steps.map(({ nth }) => nth), way.nth, way.part].filter((nth) => nth !== undefined);
  const cost =
    (names.length ? Math.min(...names) : way.caption || way.column || !steps.length ? 0 : UNNAMED_COST) +
    steps.length * STEP_COST +
    [way.first, way.last, way.figures, way.strip].filter(Boolean).length * REFINEMENT_COST +
    places.reduce((sum, nth) => sum + PLACE_COST + (nth < 0 ? FROM_END_COST : 0), 0);
  // A part goes by its place in the text, but the text itself may be found by name.
  const isNamedPart =
    way.part && way.by === 'place' && !way.nth && names.length > 0 && steps.every(({ nth }) => !nth) && !isWorded;
  const by = isNamedPart ? 'name' : (way.by ?? 'name');
  return { way, tier: TIERS[isDoubtful || isOwn ? 'doubtful' : by], cost, filled };
}

/** The page's words that the way relies on, as a key. */
export function textsOf({ path = [], caption, column, after }: Way): string {
  return JSON.stringify(
    [caption ?? column ?? after, ...path.flatMap((step) => [step.caption, step.text, step.heading])].filter(
      (text) => typeof text === 'string',
    ),
  );
}

/** A rare caption is still one if it stands among captions that many records have. */
function captionsRecur({ by, path: [label] = [] }: Way, peers: Region[]): boolean {
  if (by !== 'caption' || !label?.text || !CAPTION_TAG.test(String(label.tag))) return false;
  const texts = peers.flatMap((peer) => locate([{ tag: label.tag }], peer).map(textOf));
  return new Set(texts).size < texts.length;
}
