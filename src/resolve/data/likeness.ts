// Measures how much two values look like the same kind of thing.
import { shapeOf } from './cut.js';

/** From this on, a value may belong to the same column. */
export const ALIKE = 0.5;
/** Running text is longer than this, and any other text may stand in its column. */
const PROSE_LENGTH = 80;
/** With this share of digits, a text is a date or a code more than it is words. */
const CODE_SHARE = 0.2;
const LENGTH_RATIO = 5;
const MOST_LOOKS = 16;

export interface Look {
  shape: string;
  kind: 'figure' | 'code' | 'words';
  length: number;
}

export function lookOf(value: string): Look {
  // The digits in a name such as "anna82" make no code of it.
  const text = value.slice(0, PROSE_LENGTH).replace(/(?<=\p{Ll}{3})_?\d+(?![\d.,:/-]*\d)/gu, '');
  const digits = text.replace(/\D/g, '').length;
  const letters = text.replace(/\P{L}/gu, '').length;
  const kind = !letters && digits ? 'figure' : digits > CODE_SHARE * (digits + letters) ? 'code' : 'words';
  return { shape: shapeOf(text), kind, length: value.length };
}

/** One look for each shape among the values. */
export function looksOf(values: string[]): Look[] {
  const looks = new Map<string, Look>();
  for (const value of values) {
    if (looks.size >= MOST_LOOKS) break;
    const look = lookOf(value);
    looks.set(`${look.shape}${look.length > PROSE_LENGTH}`, look);
  }
  return [...looks.values()];
}

/** From 0 to 1, by the closest of the looks. */
export function likenessTo(looks: Look[], value: string): number {
  const look = lookOf(value);
  return Math.max(0, ...looks.map((other) => likeness(other, look)));
}

function likeness(known: Look, look: Look): number {
  if (known.length > PROSE_LENGTH) return look.kind === 'words' ? 1 : 0.6;
  const ratio = Math.max(known.length, look.length) / Math.max(Math.min(known.length, look.length), 4);
  const scale = ratio > LENGTH_RATIO ? 0.7 : 1;
  if (known.shape === look.shape) return scale;
  if (known.kind === look.kind) return scale * (known.kind === 'words' ? 0.9 : 0.75);
  const kinds = [known.kind, look.kind];
  if (!kinds.includes('words')) return scale * 0.55;
  const bothCount = known.shape.includes('9') && look.shape.includes('9');
  return scale * (bothCount && kinds.includes('code') ? 0.55 : 0.15);
}
