// Finds the control of a caption.
import { nearest, quote } from '../../rule/error.js';
import { documentOf, isWithin, type Root } from '../../tree/nodes.js';
import { openModalOf } from '../../tree/visibility.js';
import type { Healed } from '../heal/index.js';
import type { FieldQuery } from '../query.js';
import type { Claim } from './claims.js';
import { bestFor, namesOf } from './lookup.js';
import { outlineOf } from './outline.js';
import { settle } from './settle.js';

export interface Field {
  caption: string;
  control: Element;
}

/** Every captioned control and group inside `root`, with the caption a person would give it. */
export function listFields(root: Root, _rules: FieldQuery['rules']): Field[] {
  const claims = within(root, settle(outlineOf(documentOf(root))).all);
  return Array.from(namesOf(claims), ([control, caption]) => ({ caption, control }));
}

/** Several controls are a tie. */
export function findField({ captions }: FieldQuery, root: Root): Element[] {
  const outline = outlineOf(documentOf(root));
  return bestFor(captions, within(root, settle(outline).all), openModalOf(root, outline.dialogs));
}

/** The control of a recorded caption that has since been reworded. */
export function healField(_query: FieldQuery, _root: Root): Healed | undefined {
  return undefined;
}

export function explainFieldMiss({ captions, rules }: FieldQuery, root: Root): string {
  const near = nearest(
    captions[0]!,
    listFields(root, rules).map(({ caption }) => caption),
  );
  return (
    `No field has the caption ${captions.map(quote).join(' or ')}. ` +
    (near.length ? `The nearest captions: ${near.map(quote).join(', ')}.` : 'There is no captioned field here.')
  );
}

function within(root: Root, claims: Claim[]): Claim[] {
  return claims.filter(({ element }) => isWithin(element, root));
}
