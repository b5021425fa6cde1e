// likewise.config.json: the settings that the command line and both runners share.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { DEFAULT_COSTS, type Costs } from '../rule/costs.js';
import { LikewiseError, quote } from '../rule/error.js';
import { parseJsonFile } from '../rule/json.js';

export const CONFIG_FILE = 'likewise.config.json';

const healSchema = z.enum(['report', 'fail', 'off']);

const configSchema = z.strictObject({
  /** The folder of rule files. */
  dir: z.string().default('rules'),
  heal: healSchema.optional(),
  settleMs: z.number().min(0).optional(),
  /** Keep what passing tests find by name, so that it can heal. Test runners ignore it on CI. */
  remember: z.boolean().optional(),
  /** One name for several captions: `{ "Tax number": ["ABN", "EIN"] }`. */
  aliases: z.record(z.string(), z.array(z.string())).optional(),
  costs: z.partialRecord(z.enum(Object.keys(DEFAULT_COSTS) as (keyof Costs)[]), z.number().min(0)).optional(),
  /** What relative addresses in steps and commands start from. */
  baseURL: z
    .string()
    .trim()
    // "localhost:3000" is a valid URL, of the scheme "localhost", but no path can start from it.
    .refine((url) => URL.canParse('/', url), { error: ({ input }) => notWhole(input as string) })
    .optional(),
  /** The folder of feature files. */
  features: z.string().default('features'),
  /** Built-in steps to leave out (`false`) or to reword, by their pattern. */
  steps: z.record(z.string(), z.union([z.string(), z.literal(false)])).optional(),
  /** The same for the phrases inside steps, such as scopes and ordinals. Each can have several wordings. */
  phrases: z.record(z.string(), z.union([z.string(), z.array(z.string()).min(1), z.literal(false)])).optional(),
  /** The Gherkin language, such as "de", of steps outside a feature, and of the features that Likewise writes. */
  language: z.string().optional(),
});

/** "report" heals and says so, "fail" heals and then fails the test, and "off" never heals. */
export type HealMode = z.infer<typeof healSchema>;

/** The keys of likewise.config.json, with absolute paths, and `root`, the project's folder. */
export type Config = z.infer<typeof configSchema> & { root: string };

/** Reads the nearest config file at or above `from`, looking no higher than the project's package.json. */
export function loadConfig(from: string = process.cwd()): Config {
  const root = projectRoot(resolve(from)) ?? resolve(from);
  const file = join(root, CONFIG_FILE);
  const config = existsSync(file) ? parseJsonFile(readFileSync(file), file, configSchema) : configSchema.parse({});
  return {
    ...config,
    root,
    dir: resolve(root, config.dir),
    features: resolve(root, config.features),
    heal: healFromEnvironment() ?? config.heal,
  };
}

export function healFromEnvironment(): HealMode | undefined {
  const mode = process.env.LIKEWISE_HEAL;
  return mode ? parseHealMode(mode, 'LIKEWISE_HEAL') : undefined;
}

export function parseHealMode(mode: string, source: string): HealMode {
  const parsed = healSchema.safeParse(mode);
  if (!parsed.success) throw new LikewiseError(`${source} is ${quote(mode)}. Set it to "report", "fail" or "off".`);
  return parsed.data;
}

function notWhole(url: string): string {
  const isHost = /^[\w[]/.test(url) && !url.includes('//') && URL.canParse(`http://${url}`);
  const example = quote(isHost ? `http://${url}` : 'http://localhost:3000');
  return `${quote(url)} is not a whole address. Start it with http:// or https://, as in ${example}.`;
}

function projectRoot(dir: string): string | undefined {
  if (existsSync(join(dir, CONFIG_FILE)) || existsSync(join(dir, 'package.json'))) return dir;
  return dirname(dir) === dir ? undefined : projectRoot(dirname(dir));
}
