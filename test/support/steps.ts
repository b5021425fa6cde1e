import { openSteps } from '../../src/entries/steps.js';

/** Runs built-in steps, one a line. Lines that start with "|" are the table of the step above. */
export async function runSteps(page, rules, script, expectTimeout = 20_000) {
  const { run } = await openSteps({ page, rules, expectTimeout });
  for (const block of script.trim().split(/\n\s*(?=[^|\s])/)) {
    const [text, ...rows] = block.split('\n').map((line) => line.trim());
    const table = rows.map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
    await run(text, rows.length ? table : undefined);
  }
}
