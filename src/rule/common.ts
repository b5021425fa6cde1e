// What every kind of rule has.
import { z } from 'zod';

export const FORMAT_VERSION = 1;

export const commonShape = {
  version: z.literal(FORMAT_VERSION),
  name: z.string().min(1),
  aliases: z.array(z.string().min(1)).optional(),
};

/** The part of a rule that a learner makes; the name, aliases and version are added around it. */
export type Learned<Rule> = Rule extends unknown ? Omit<Rule, keyof typeof commonShape> : never;
