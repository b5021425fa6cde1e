// Reads the file of cookies and storage that Playwright saves.
import { z } from 'zod';
import { readText } from '../../project/files.js';
import { LikewiseError } from '../../rule/error.js';

const storageSchema = z.object({
  cookies: z
    .array(
      z.looseObject({
        name: z.string(),
        value: z.string(),
        domain: z.string(),
        path: z.string().default('/'),
        expires: z.number().default(-1),
        httpOnly: z.boolean().default(false),
        secure: z.boolean().default(false),
        sameSite: z.enum(['Strict', 'Lax', 'None']).default('Lax'),
      }),
    )
    .default([]),
  origins: z
    .array(
      z.looseObject({
        origin: z.url(),
        localStorage: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
      }),
    )
    .default([]),
});

export type Storage = z.infer<typeof storageSchema>;

/** Leaves out the cookies that have expired. */
export function readStorage(file: string): Storage {
  const text = readText(file);
  try {
    const { cookies, origins } = storageSchema.parse(JSON.parse(text));
    return { cookies: cookies.filter(({ expires }) => expires < 0 || expires * 1000 > Date.now()), origins };
  } catch {
    // The parser's own message would quote the file.
    throw new LikewiseError(`${file} is no storage file. Make it with \`playwright codegen --save-storage\`.`);
  }
}
