// Checks what the recorder's frames send. They share a world with the page, so none of it is taken on trust.
import { z } from 'zod';
import type { Message } from '../../injected/recorder/protocol.js';
import { FORMAT_VERSION, type Learned } from '../../rule/common.js';
import { ruleSchema, type Rule } from '../../rule/rule.js';

const LONGEST_MESSAGE = 20_000_000;

const text = z.string();
const kind = z.enum(ruleSchema.options.map((option) => option.shape.kind.value));
const learned = z.custom<Learned<Rule>>(
  (rule) => ruleSchema.safeParse({ ...(rule as object), version: FORMAT_VERSION, name: 'draft' }).success,
  'is not a valid rule',
);
const choice = z.object({
  id: z.int(),
  label: text,
  excluded: z.boolean().optional(),
  text: text.optional(),
  attribute: text.optional(),
  column: text.optional(),
  record: z.int().optional(),
});
const lesson = z.object({ document: text, choices: z.array(choice), rule: learned.optional() });
const draft = z.object({
  id: z.int(),
  name: text,
  kind,
  holes: z.array(text),
  base: learned.optional(),
  lessons: z.array(lesson),
});
const controls = z.object({
  picking: z.boolean(),
  folded: z.boolean(),
  place: z.object({ right: z.number(), top: z.number() }),
  column: text.nullable(),
  caption: text.nullable(),
  // Only the session says that something was saved, or asks whether to replace it.
  notice: z.object({ tone: z.literal('error'), text }).nullable(),
  summons: z.int(),
});

const messageSchema: z.ZodType<Message> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('watch'), document: text, revision: z.int() }),
  z.object({ type: z.literal('set'), controls: controls.partial() }),
  z.object({ type: z.literal('found'), findings: z.object({ count: z.int().min(0), rows: z.array(z.array(text)) }) }),
  z.object({ type: z.literal('edit'), draft }),
  z.object({ type: z.literal('learned'), lesson: lesson.extend({ rule: learned }) }),
  z.object({ type: z.literal('failed'), document: text, reason: text }),
  z.object({ type: z.literal('name'), name: text }),
  z.object({ type: z.literal('kind'), kind }),
  z.object({ type: z.literal('open'), name: text }),
  z.object({ type: z.literal('save'), replace: z.boolean() }),
  z.object({ type: z.literal('undo') }),
  z.object({ type: z.literal('clear') }),
]);

export function parseMessage(json: unknown): Message | undefined {
  try {
    return messageSchema.parse(JSON.parse(text.max(LONGEST_MESSAGE).parse(json)));
  } catch {
    return undefined;
  }
}
