// Writes docs/api.md from the TSDoc of the entry points: `npm run docs:api`. It fails if an export has none.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { Application, Converter, UnknownType } from 'typedoc';
import { printReference } from './markdown.js';

const FILE = 'docs/api.md';
const LONGEST_TYPE = 120;

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => ({ title: name + path.slice(1), module: basename(target.import, '.js') }));

const typedoc = await Application.bootstrap({
  entryPoints: entries.map(({ module }) => `src/entries/${module}.ts`),
  tsconfig: 'tsconfig.json',
  skipErrorChecking: true,
  excludeInternal: true,
  sort: ['source-order'],
  logLevel: 'Warn',
});
// TypeDoc would spell out a type that zod infers, such as `Rule`, field by field.
typedoc.converter.on(Converter.EVENT_CREATE_SIGNATURE, (_, signature, node) => {
  if (node?.type && String(signature.type).length > LONGEST_TYPE) signature.type = new UnknownType(node.type.getText());
});
const project = await typedoc.convert();
const { text, undocumented } = printReference(
  entries.map(({ title, module }) => ({ title, exported: project.getChildByName([module]).children })),
);
writeFileSync(FILE, await format(text, { ...(await resolveConfig(FILE)), filepath: FILE }));
if (undocumented.length) {
  console.error(`These exports have no TSDoc. Add a /** comment */ to each:\n  ${undocumented.join('\n  ')}`);
  process.exitCode = 1;
}
