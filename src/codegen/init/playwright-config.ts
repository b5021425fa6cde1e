// Wraps the export of an existing Playwright config in `withFeatures`, and changes nothing else in it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '@babel/parser';
import type { Node, Statement } from '@babel/types';
import type { FileOutcome } from './project.js';

const BY_HAND = "wrap its export in withFeatures(…) from 'likewise/bdd' yourself, or the features will not run";
const HAS_BDD = "it sets up playwright-bdd itself; in a step file, write: export { test } from 'likewise/bdd'";

export function addFeaturesTo(root: string, file: string): FileOutcome {
  const bytes = readFileSync(join(root, file));
  const source = bytes.toString();
  if (source.includes('likewise/bdd')) return { file, outcome: 'kept' };
  if (source.includes('playwright-bdd')) return { file, outcome: 'kept', note: HAS_BDD };
  // Writing back a file in another encoding would damage it.
  const statements = Buffer.from(source).equals(bytes) ? statementsOf(source) : [];
  const exporting = statements.find(exportedBy);
  if (!exporting) return { file, outcome: 'kept', note: BY_HAND };

  const line =
    exporting.type === 'ExportDefaultDeclaration'
      ? "import { withFeatures } from 'likewise/bdd';"
      : "const { withFeatures } = require('likewise/bdd');";
  const newline = source.includes('\r\n') ? '\r\n' : '\n';
  const { start, end } = exportedBy(exporting)!;
  const lastImport = statements
    .slice(0, statements.indexOf(exporting))
    .findLast((statement) => isImport(statement, source));
  const at = lastImport?.end ?? exporting.start!;
  const pieces = [
    source.slice(0, at),
    lastImport ? newline + line : line + newline,
    source.slice(at, start!),
    `withFeatures(${source.slice(start!, end!)})`,
    source.slice(end!),
  ];
  writeFileSync(join(root, file), pieces.join(''));
  return { file, outcome: 'extended', note: 'its export is now wrapped in withFeatures(…)' };
}

function statementsOf(source: string): Statement[] {
  try {
    return parse(source, { sourceType: 'unambiguous', plugins: ['typescript'] }).program.body;
  } catch {
    return [];
  }
}

/** The value of `export default` or of `module.exports =`. */
function exportedBy(statement: Statement): Node | undefined {
  if (statement.type === 'ExportDefaultDeclaration')
    return /Function|Class/.test(statement.declaration.type) ? undefined : statement.declaration;
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return undefined;
  const { left, right } = statement.expression;
  const named = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;
  return left.type === 'MemberExpression' && named(left.object, 'module') && named(left.property, 'exports')
    ? right
    : undefined;
}

function isImport({ type, start, end }: Statement, source: string): boolean {
  return (
    type === 'ImportDeclaration' || (type === 'VariableDeclaration' && /= require\(/.test(source.slice(start!, end!)))
  );
}
