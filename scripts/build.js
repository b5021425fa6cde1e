// Builds dist/: the library as ESM and CommonJS, its types, and the scripts that run inside pages.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { build } from 'esbuild';

const sources = readdirSync('src', { recursive: true })
  .map((file) => join('src', file).replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));
const pageEntries = sources.filter((file) => file.endsWith('.entry.ts'));
/** What users load: the package's entry points, and the steps that playwright-bdd loads by their path. */
const publicEntries = [
  ...sources.filter((file) => file.startsWith('src/entries/')),
  'src/gherkin/runners/playwright-steps.ts',
];
const library = {
  entryPoints: sources.filter((file) => !file.startsWith('src/injected/')),
  outbase: 'src',
  platform: 'node',
  target: 'node20',
};

rmSync('dist', { recursive: true, force: true });
const [, , pages] = await Promise.all([
  build({ ...library, outdir: 'dist/esm', format: 'esm' }),
  build({
    ...library,
    entryPoints: library.entryPoints.filter((file) => !/^src\/(cli|codegen)\//.test(file)),
    outdir: 'dist/cjs',
    format: 'cjs',
    define: { 'import.meta.url': '__filename' },
    supported: { 'dynamic-import': false },
  }),
  build({
    entryPoints: pageEntries.map((file) => ({ in: file, out: basename(file, '.entry.ts') })),
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    metafile: true,
    format: 'iife',
    globalName: 'likewise',
    target: 'es2022',
  }),
]);
// Playwright's ESM loader takes over a millisecond for each module, in each of a run's processes.
await build({
  ...library,
  entryPoints: publicEntries,
  outdir: 'dist/esm',
  chunkNames: 'chunks/[name]-[hash]',
  format: 'esm',
  bundle: true,
  splitting: true,
  packages: 'external',
  plugins: [{ name: 'own-address', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, withOwnAddress) }],
});
if (Object.keys(pages.metafile.inputs).some((file) => file.includes('node_modules/zod/')))
  throw new Error('A page script loads zod. Import only types from the files of src/rule that hold schemas.');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/page/LICENSES.txt', licencesOf(Object.keys(pages.metafile.inputs)));
chmodSync('dist/esm/cli/main.js', 0o755);

if (!process.argv.includes('--no-types')) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/esm'];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (file) => !file.endsWith('.js') });
}

/** A module finds other files from its own address, so it keeps that in a bundle, which lies one folder deep. */
function withOwnAddress({ path }) {
  const own = relative('src', path).replaceAll('\\', '/').replace(/\.ts$/, '.js');
  const address = `new URL('../${own}', import.meta.url).href`;
  return { loader: 'ts', contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', address) };
}

/** The page scripts hold other packages' code, whose licences ask to go with it. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders]
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
      return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
    })
    .join('\n\n');
}
