// Finds the control of a caption.
import { quote } from '../../rule/error.js';
import { descendantsOf, type Root } from '../../tree/nodes.js';
import { captionOf, textOf } from '../../tree/text.js';
import type { Healed } from '../heal/index.js';
import type { FieldQuery } from '../query.js';

export interface Field {
  caption: string;
  control: Element;
}

/** Every captioned control inside `root`, with the caption a person would give it. */
export function listFields(root: Root, _rules: FieldQuery['rules']): Field[] {
  return descendantsOf(root)
    .filter((element) => /^(input|select|textarea)$/.test(element.localName))
    .map((control) => {
      const label = (control as HTMLInputElement).labels?.[0];
      return { control, caption: (label ? textOf(label) : captionOf(control)).replace(/[\s:*]+$/, '') };
    });
}

/** Several controls are a tie. */
export function findField({ captions, rules }: FieldQuery, root: Root): Element[] {
  return listFields(root, rules)
    .filter(({ caption }) => captions.includes(caption))
    .map(({ control }) => control);
}

/** The control of a recorded caption that has since been reworded. */
export function healField(_query: FieldQuery, _root: Root): Healed | undefined {
  return undefined;
}

export function explainFieldMiss({ captions }: FieldQuery, _root: Root): string {
  return `No field has the caption ${quote(captions[0]!)}.`;
}
