// Rules that read values and records.
import { z } from 'zod';
import { commonShape } from './common.js';

export const valueRuleSchema = z.strictObject({ ...commonShape, kind: z.literal('value') });
export const recordRuleSchema = z.strictObject({ ...commonShape, kind: z.literal('record') });

export type ValueRule = z.infer<typeof valueRuleSchema>;
export type RecordRule = z.infer<typeof recordRuleSchema>;
