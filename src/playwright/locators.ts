// Locators for things by the names that people give them.
import type { Locator } from '@playwright/test';
import {
  ELEMENT_KINDS,
  FIELD_USES,
  type ElementKind,
  type FieldUse,
  type Query,
  type Relation,
} from '../resolve/query.js';
import { LikewiseError, quote } from '../rule/error.js';
import { holesOf } from '../rule/names.js';
import type { HoleValues } from '../rule/path.js';
import type { RuleName } from '../rule/rule-name.js';
import { fieldQuery } from './field-query.js';
import { queryHooksOf } from './locator/query.js';
import type { Scope, Session } from './session.js';

/** Where a thing stands on the screen. Each value is the name of something else. */
export interface Position {
  near?: string;
  above?: string;
  below?: string;
  leftOf?: string;
  rightOf?: string;
}

export interface ElementOptions extends Position {
  /** What a person would call it: "button", "link", "tab", "menu item", "option", "heading", "image" or "icon". */
  kind?: ElementKind;
}

export interface FieldOptions extends Position {
  /** Picks among several controls of one caption. `fill`, `check` and their kin say this by themselves. */
  use?: Exclude<FieldUse, 'value'>;
}

const DIRECTION_OF = { near: 'near', above: 'above', below: 'below', leftOf: 'left of', rightOf: 'right of' } as const;

export class Locators {
  /** @internal */
  constructor(
    /** @internal */
    readonly session: Session,
  ) {}

  /** What the rule finds. Holes are filled from `values`, or from the name: "Delete button of Ada". */
  locator(scope: Scope, name: RuleName, values?: HoleValues): Locator {
    const { rule, values: inName } = this.session.store.require(name);
    if (rule.kind === 'field') return this.field(scope, name);
    const filled = values ?? inName;
    const open = holesOf(rule.name).find((hole) => filled?.[hole] === undefined);
    if (open && rule.kind === 'element')
      throw new LikewiseError(
        `The rule ${quote(rule.name)} needs a value for {${open}}. Write it into the name, or pass { ${open}: '…' }.`,
      );
    return this.session.locate(
      scope,
      { type: 'rule', rule, values: filled, heal: this.session.healing },
      `${quote(name)} rule`,
    );
  }

  /** The control with this caption. It needs no rule on ordinary forms; field rules sharpen it. */
  field(scope: Scope, caption: string, { use, ...position }: FieldOptions = {}): Locator {
    checkChoice('use', use, FIELD_USES);
    const query = fieldQuery(this.session, caption);
    return placed(
      this.session.locate(scope, query.type === 'field' ? { ...query, use } : query, `${quote(caption)} field`),
      relationsOf(position),
    );
  }

  /** The rule of this name if there is one, or else the button, link or text that shows it. */
  element(scope: Scope, name: string, { kind, ...position }: ElementOptions = {}): Locator {
    checkChoice('kind', kind, ELEMENT_KINDS);
    const { store } = this.session;
    const rule = store.find(name)?.rule;
    const isOfKind =
      rule &&
      (!kind || (rule.kind === 'element' && rule.fingerprints?.every(({ role }) => role === kind.replace(' ', ''))));
    const ruleName = kind && store.find(`${name} ${kind}`) ? `${name} ${kind}` : isOfKind ? name : undefined;
    const description = kind ? `${quote(name)} ${kind}` : quote(name);
    const found = ruleName
      ? this.locator(scope, ruleName)
      : this.session.locate(scope, { type: 'named', name, kind }, description);
    return placed(found, relationsOf(position));
  }

  /** The read-only value that stands beside or under this caption. */
  value(scope: Scope, caption: string, position: Position = {}): Locator {
    return placed(
      this.session.locate(scope, { type: 'value', name: caption }, `${quote(caption)} value`),
      relationsOf(position),
    );
  }

  /** The only rich-text editor in the scope or, if there is none, the only text area. */
  editor(scope: Scope): Locator {
    return this.session.locate(scope, { type: 'only', kind: 'editor' }, 'the editor');
  }

  /** The only search box in the scope. */
  searchBox(scope: Scope): Locator {
    return this.session.locate(scope, { type: 'only', kind: 'search box' }, 'the search box');
  }

  /** The section, fieldset, dialog, card or rule of this name, for use as a scope. */
  within(scope: Scope, name: string): Locator {
    if (this.session.store.find(name)) return this.locator(scope, name);
    return this.session.locate(scope, { type: 'section', name }, `${quote(name)} section`);
  }

  /** The table row that contains this text or, if there is none, the list item or card. */
  row(scope: Scope, text: string): Locator {
    return this.session.locate(scope, { type: 'row', name: text }, `${quote(text)} row`);
  }

  /** The cell of the row that contains `rowText`, in the column with this heading. */
  cell(scope: Scope, rowText: string, columnHeading: string): Locator {
    return this.session.locate(
      scope,
      { type: 'cell', name: rowText, column: columnHeading },
      `${quote(columnHeading)} cell of the ${quote(rowText)} row`,
    );
  }
}

/** The same search, for what stands in these places. */
export function placed(locator: Locator, relations: Relation[]): Locator {
  if (!relations.length) return locator;
  const hooks = queryHooksOf(locator);
  const places = relations.map(({ direction, anchor }) => `${direction} ${quote(anchor)}`);
  const query: Query = { ...hooks.target.query, relations };
  return hooks.variant({ query, description: [hooks.description, ...places].join(' ') });
}

function relationsOf(position: Position): Relation[] {
  return Object.entries(position).flatMap(([key, anchor]) => {
    checkChoice('An option', key, Object.keys(DIRECTION_OF));
    if (anchor === undefined) return [];
    if (typeof anchor === 'string' && anchor.trim()) return { direction: DIRECTION_OF[key as keyof Position], anchor };
    throw new LikewiseError(`\`${key}\` takes the name of something on the page: { ${key}: 'Billing' }.`);
  });
}

function checkChoice(what: string, given: string | undefined, choices: readonly string[]): void {
  if (given !== undefined && !choices.includes(given))
    throw new LikewiseError(`${what} is ${quote(given)}. It must be one of ${choices.map(quote).join(', ')}.`);
}
