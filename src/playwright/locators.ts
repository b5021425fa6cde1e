// Locators for things by the names that people give them.
import type { Locator } from '@playwright/test';
import { LikewiseError, quote } from '../rule/error.js';
import type { HoleValues } from '../rule/path.js';
import { holesOf } from '../rule/names.js';
import type { RuleName } from '../rule/rule-name.js';
import { fieldQuery } from './field-query.js';
import type { Scope, Session } from './session.js';

export class Locators {
  /** @internal */
  constructor(readonly session: Session) {}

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
  field(scope: Scope, caption: string): Locator {
    return this.session.locate(scope, fieldQuery(this.session, caption), `${quote(caption)} field`);
  }

  /** The rule of this name if there is one, or else the button, link or text that shows it. */
  element(scope: Scope, name: string): Locator {
    if (this.session.store.find(name)) return this.locator(scope, name);
    return this.session.locate(scope, { type: 'named', name }, quote(name));
  }

  /** The section, fieldset, dialog, card or rule of this name, for use as a scope. */
  within(scope: Scope, name: string): Locator {
    if (this.session.store.find(name)) return this.locator(scope, name);
    return this.session.locate(scope, { type: 'section', name }, `${quote(name)} section`);
  }

  /** The table row that contains this text. */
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
