// Asks at a terminal for the example that settles a doubt.
import { createInterface } from 'node:readline';
import type { Doubt } from '../extract/extract.js';

export interface Answer {
  examples: Record<string, string | null>[];
  /** Texts of records to leave out. */
  not: string[];
}

const ABSENT = '-';

/** Nothing, if the doubt is to stay. */
export async function askAbout(
  { message, values = {}, field }: Doubt,
  input: NodeJS.ReadableStream = process.stdin,
  output: NodeJS.WritableStream = process.stderr,
): Promise<Answer | undefined> {
  const terminal = createInterface({ input, output });
  // Unlike `question`, this loses no line that is typed ahead, and ends with the input.
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (question: string): Promise<string | undefined> => {
    terminal.setPrompt(question);
    terminal.prompt();
    return ((await lines.next()).value as string | undefined)?.trim();
  };
  try {
    output.write(`doubt: ${message}\n`);
    const choice = (await ask('[e] give it as an example, [n] it is not a record, [Enter] leave it: '))?.toLowerCase();
    const texts = Object.entries(values).filter(
      (entry): entry is [string, string | null] => !entry[1] || typeof entry[1] === 'string',
    );
    if (choice === 'n') {
      const longest = texts.flatMap(([, text]) => text ?? []).sort((a, b) => b.length - a.length)[0];
      const text = longest ?? (await ask('A text in it: '));
      return text ? { examples: [], not: [text] } : undefined;
    }
    if (choice !== 'e') return undefined;
    output.write(`Enter keeps a value, and ${ABSENT} says that the record has none.\n`);
    const example = new Map(texts);
    for (const [name, text] of texts) {
      if (field && name !== field && text) continue;
      const typed = await ask(`  ${name} [${text ?? ABSENT}]: `);
      if (typed === undefined) return undefined;
      if (typed) example.set(name, typed === ABSENT ? null : typed);
    }
    return { examples: [Object.fromEntries(example)], not: [] };
  } finally {
    terminal.close();
  }
}
