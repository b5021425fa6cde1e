// Writes the test that runs a generated page object.
import { dirname } from 'node:path';
import { shown } from '../../project/files.js';
import type { Recording } from '../recording/recording.js';
import { literal } from './code.js';
import type { PageObjectSource } from './page-object.js';

const EMULATION_SOURCE = `
// The config chooses the browser, so the device's own choice is left out.
function emulation(name: string) {
  const { defaultBrowserType: _, ...options } = devices[name]!;
  return options;
}
`;

/** Credentials among a recording's options stay out; they belong in the Playwright config. */
export function writeSpec(file: string, source: PageObjectSource, recordings: Recording[]): string {
  const path = shown(source.file, dirname(file));
  const from = path.replace(/^(?!\.\.\/)/, './').replace(/\.([cm]?)ts$/, '.$1js');
  const tests = recordings.map(({ title, device, options }, i) => {
    const { httpCredentials: _credentials, proxy: _proxy, ...plain } = options;
    const use = Object.entries(plain).map(([key, value]) => `${key}: ${literal(value)}`);
    if (device) use.unshift(`...emulation(${literal(device)})`);
    const lines = [
      ...(use.length ? [`test.use({ ${use.join(', ')} });`, ''] : []),
      `test(${literal(recordings.length > 1 ? source.methods[i] : title)}, async ({ page, rules }) => {`,
      `  await new ${source.className}(page, rules).${source.methods[i]}();`,
      '});',
    ];
    const grouped = use.length && recordings.length > 1;
    return (grouped ? ['test.describe(() => {', ...lines.map((line) => line && `  ${line}`), '});'] : lines).join('\n');
  });
  const emulates = recordings.some(({ device }) => device);
  return `${emulates ? "import { devices } from '@playwright/test';\n" : ''}import { test } from 'likewise';
import { ${source.className} } from ${literal(from)};
${emulates ? EMULATION_SOURCE : ''}
${tests.join('\n\n')}
`;
}
