// The size of the script that every page receives.
import { statSync } from 'node:fs';

const LIMIT_KB = 60;

export function run() {
  const ours = statSync(new URL('../dist/page/engine.js', import.meta.url)).size / 1000;
  return [
    { name: 'default page bundle, minified', ours, unit: 'KB', target: `under ${LIMIT_KB}`, met: ours < LIMIT_KB },
  ];
}
