// Compares what a step says with the text of an element.
import type { Texts } from '../injected/readers/elements.js';
import { literally, squeeze } from '../tree/text.js';

/** Case counts, as it is written or as it is drawn. An element that is only a caption also stands for its value. */
export function showsText({ written, drawn, value }: Texts, wanted: string, extent: 'whole' | 'part'): boolean {
  const source = sourceOf(squeeze(plain(wanted)));
  const pattern = new RegExp(extent === 'whole' ? `^${source}$` : source, 'u');
  return [written, drawn, value].some((text) => text !== undefined && pattern.test(plain(text)));
}

export function textToQuote({ written, value }: Texts): string {
  return squeeze(value ?? written);
}

/** Codegen records "Total$5" for two boxes, so a break may be left out, unless that makes another word or number. */
function sourceOf(text: string): string {
  const letters = [...text];
  const joins = (one: string, other = ' '): boolean => /^(\d[\d.,]|[.,]\d|\p{L}\p{Ll}|. )$/u.test(one + other);
  return letters
    .map((letter, i) => (letter === ' ' ? '\\s' : literally(letter) + (joins(letter, letters[i + 1]) ? '' : '\\n?')))
    .join('');
}

function plain(text: string): string {
  return text.normalize().replace(/[\u200b\u00ad]/g, '');
}
