// What passing tests found by name on one page.
import { z } from 'zod';
import { FORMAT_VERSION } from './common.js';
import { fingerprintSchema } from './memory.js';

const thingSchema = z.strictObject({
  name: z.string().min(1),
  /** `element`, `field`, `section`, or the kind that was asked for, such as `button`. */
  as: z.string(),
  /** What it was looked for in, the outermost first. `*` is a row, or a part whose name is data. */
  scope: z.array(z.string()).optional(),
  /** Its ordinal, and what it stands near. */
  position: z.string().optional(),
  /** Other wordings, which find it with no heal. */
  aliases: z.array(z.string().min(1)).optional(),
  /** The controls that were there when a test found it absent. None of them is this thing reworded. */
  absentAmong: z.array(z.string()).optional(),
  /** `used` marks one that an action was done to. */
  fingerprints: z.array(fingerprintSchema.extend({ used: z.literal(true).optional() })).optional(),
});

export const rememberedPageSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  page: z.string(),
  things: z.array(thingSchema),
  /** The outlines that the fingerprints name, line by line. */
  outlines: z.record(z.string(), z.array(z.string())).optional(),
});

export type RememberedThing = z.infer<typeof thingSchema>;
export type RememberedLook = NonNullable<RememberedThing['fingerprints']>[number];
export type RememberedPage = z.infer<typeof rememberedPageSchema>;
/** What tells one remembered thing from another on its page. */
export type ThingName = Pick<RememberedThing, 'name' | 'as' | 'scope' | 'position'>;

export const thingNameSchema = thingSchema.pick({ name: true, as: true, scope: true, position: true });
