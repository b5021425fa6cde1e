// Rules for the control of any caption.
import { z } from 'zod';
import { commonShape } from './common.js';

export const fieldRuleSchema = z.strictObject({ ...commonShape, kind: z.literal('field') });

export type FieldRule = z.infer<typeof fieldRuleSchema>;
