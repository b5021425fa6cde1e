// Wraps the export of an existing Playwright config in `withFeatures`, and changes nothing else in it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { parse } from '@babel/parser';
import type { Node, Statement } from '@babel/types';
import { isInstalled } from '../../project/peers.js';
import { GENERATED_DIR, type FileOutcome } from './project.js';

const BY_HAND = "wrap its export in withFeatures(…) from 'likewise/bdd' yourself, or the features will not run";
const WOULD_BREAK = 'with the features added, its tests no longer load. Mend this, and run `likewise init` again:';
const HAS_BDD = "it sets up playwright-bdd itself; in a step file, write: export { test } from 'likewise/bdd'";

const LIST_TIMEOUT_MS = 120_000;
const REASON_LINES = 6;

/** The change is undone if the suite loads without it, and not with it. */
export function addFeaturesTo(root: string, file: string): FileOutcome {
  const path = join(root, file);
  const bytes = readFileSync(path);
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
  writeFileSync(path, pieces.join(''));
  const fault = whyTestsDoNotLoad(path);
  if (fault !== undefined) {
    writeFileSync(path, bytes);
    if (whyTestsDoNotLoad(path) === undefined) return { file, outcome: 'kept', note: `${WOULD_BREAK}\n${fault}` };
    writeFileSync(path, pieces.join(''));
  }
  return { file, outcome: 'extended', note: 'its export is now wrapped in withFeatures(…)' };
}

function whyTestsDoNotLoad(config: string): string | undefined {
  if (!isInstalled(dirname(config), '@playwright/test')) return undefined;
  const cli = createRequire(config).resolve('@playwright/test/cli');
  const list = [cli, 'test', '--list', '--pass-with-no-tests', '--reporter=list', '--config', config];
  const generated = join(dirname(config), GENERATED_DIR);
  const wasThere = existsSync(generated);
  const { status, stdout, stderr } = spawnSync(process.execPath, list, {
    cwd: dirname(config),
    encoding: 'utf8',
    timeout: LIST_TIMEOUT_MS,
    maxBuffer: Infinity,
  });
  if (!wasThere) rmSync(generated, { recursive: true, force: true });
  if (status === 0) return undefined;
  const lines = stripVTControlCharacters(stderr + stdout)
    .split('\n')
    .filter((line) => line.trim());
  // Undefined steps are named after playwright-bdd's snippets for them.
  const start = Math.max(
    lines.findIndex((line) => /^No step matches|Error\b/.test(line)),
    0,
  );
  return lines
    .slice(start, start + REASON_LINES)
    .map((line) => `           ${line}`)
    .join('\n');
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
