// Records what a rule's targets and their look-alikes look like.
import type { Memory } from '../rule/memory.js';
import { shorten, textOf } from '../tree/text.js';

export interface Sighting {
  kind: 'element' | 'list';
  /** The examples given on this page. */
  examples: Element[];
  /** All that the rule takes on this page, the examples included. */
  members: Element[];
  counterExamples: Element[];
  /** Whether the rule has a hole, so that the row or card around the target is not part of what it is. */
  hasHoles: boolean;
}

export function remember(previous: Memory | undefined, { examples }: Sighting): Memory {
  const seen = examples.map((example) => ({ tag: example.localName, text: shorten(textOf(example), 60) }));
  return { fingerprints: [...(previous?.fingerprints ?? []), ...seen] };
}
