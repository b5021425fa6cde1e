// Clues that say more together than their sum.
import type { Evidence } from './chances.js';
import type { Clue } from './weights.js';

export function withCombined(evidence: Evidence): Evidence {
  const all = (...clues: Clue[]): number => clues.reduce((product, clue) => product * (evidence[clue] ?? 0), 1);
  return {
    ...evidence,
    sameNameRow: all('sameName', 'row'),
    samePath: Number(evidence.path === 1),
    onlyText: all('onlyName', 'sameText'),
    movedAlone: all('onlyName', 'textsTouch'),
    sameFigure: all('figure', 'sameText'),
    rareUnnamed: all('gainedName', 'rare'),
    byCaption: all('sameName', 'contentName', 'row') * Number(evidence.caption === 1 && !evidence.sameText),
    onlyId: all('sameId', 'pairedSure'),
    onlyPaired: all('onlyName', 'pairedSure'),
    rewordedSameId: all('names', 'partName', 'role') * Number(!evidence.sameName),
    pairedBetween: all('pairedSure', 'between') + all('pairedByContext', 'between') + all('pairedLoosely', 'between'),
    sameSlot: all('tag', 'beside', 'box', 'affinity'),
    onlyHandler: Number(evidence.does === 1) * all('pairedSure', 'otherName'),
  };
}
