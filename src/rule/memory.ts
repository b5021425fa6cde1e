// What a rule remembers of its targets, to check a hit and to find them after a change.
import { z } from 'zod';

const fingerprintSchema = z.strictObject({ tag: z.string(), text: z.string().optional() });

/** Optional, so that a rule written by hand needs only its selectors. */
export const memoryShape = {
  fingerprints: z.array(fingerprintSchema).optional(),
  lookAlikes: z.array(fingerprintSchema).optional(),
};

export type Fingerprint = z.infer<typeof fingerprintSchema>;
export type Memory = z.infer<z.ZodObject<typeof memoryShape>>;
