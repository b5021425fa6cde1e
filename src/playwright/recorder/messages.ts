// Checks what the recorder's frames send. They share a world with the page, so none of it is taken on trust.
import { z } from 'zod';
import type { Message } from '../../injected/recorder/protocol.js';
import type { Method, ScenarioMessage } from '../../injected/recorder/scenario/protocol.js';
import { ELEMENT_KINDS } from '../../resolve/query.js';
import { FORMAT_VERSION, type Learned } from '../../rule/common.js';
import type { ElementRule } from '../../rule/element.js';
import { ruleSchema, type Rule } from '../../rule/rule.js';
import { DIRECTIONS } from '../../view/position.js';

const LONGEST_MESSAGE = 20_000_000;
const METHODS = [
  ...(['click', 'dblclick', 'rightclick', 'hover', 'dragTo', 'press'] as const),
  ...(['fill', 'selectOption', 'choose', 'check', 'uncheck', 'setInputFiles'] as const),
  ...(['toShow', 'toBeVisible', 'toBeDisabled', 'toHaveText'] as const),
  ...(['toHaveValue', 'toBeEmpty', 'toBeChecked', 'toBeUnchecked'] as const),
] satisfies Method[];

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

const words = z.object({
  type: z.enum(['named', 'row', 'cell', 'frame', 'editor', 'search box', ...DIRECTIONS]),
  name: text.optional(),
  kind: z.enum([...ELEMENT_KINDS, 'value']).optional(),
  column: text.optional(),
  index: z.int().min(0).optional(),
});
const wording = z.object({
  kind: z.enum(['element', 'field']),
  place: words,
  scopes: z.array(words),
  rule: z.custom<Learned<ElementRule>>((rule) => learned.safeParse(rule).data?.kind === 'element').optional(),
  fitsTable: z.boolean().optional(),
  isOnlyField: z.boolean().optional(),
});
const action = z.object({
  id: text,
  replaces: z.array(text).optional(),
  method: z.enum(METHODS).optional(),
  texts: z.array(text).optional(),
  wording: wording.optional(),
  destination: wording.optional(),
  secret: z.object({ label: text, markup: text }).optional(),
  gap: text.optional(),
  isCheck: z.boolean().optional(),
});
const scenarioMessages = [
  z.object({ type: z.literal('begin'), name: text }),
  z.object({ type: z.literal('act'), action, title: text }),
  z.object({ type: z.literal('file'), id: text, content: text }),
  z.object({
    type: z.literal('answered'),
    dialog: z.enum(['alert', 'confirm', 'prompt']),
    question: text,
    answer: text.nullable(),
  }),
  z.object({ type: z.literal('entered') }),
  z.object({ type: z.literal('leaving'), url: text }),
  z.object({
    type: z.literal('arrived'),
    move: z.enum(['goto', 'reload', 'goBack', 'goForward']),
    url: text,
    isNewDocument: z.boolean(),
    hasReferrer: z.boolean(),
  }),
  z.object({ type: z.literal('delete'), id: text }),
  z.object({ type: z.literal('undo step') }),
] as const;

const messageSchema: z.ZodType<Message> = z.discriminatedUnion('type', [
  ...scenarioMessages,
  z.object({ type: z.literal('watch'), document: text, revision: z.int(), vocabulary: z.int().optional() }),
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

export function isForScenario(message: Message): message is ScenarioMessage {
  return scenarioMessages.some(({ shape }) => shape.type.value === message.type);
}
