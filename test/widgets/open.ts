import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const bundles = new Map();

/** Shows the form in pages/NAME.jsx. */
export async function openForm(page, name) {
  if (!bundles.has(name))
    bundles.set(
      name,
      await build({
        entryPoints: [fileURLToPath(new URL(`pages/${name}.jsx`, import.meta.url))],
        bundle: true,
        write: false,
        outdir: 'out',
        jsx: 'automatic',
        define: { 'process.env.NODE_ENV': '"production"' },
        logLevel: 'error',
      }),
    );
  await page.setContent('<!doctype html><main style="max-width: 30em"></main>');
  for (const { path, text } of bundles.get(name).outputFiles)
    await (path.endsWith('.css') ? page.addStyleTag({ content: text }) : page.addScriptTag({ content: text }));
}
