// Keeps the heals of the last run under .likewise/heals, one file each, so that workers never share a file.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LikewiseError } from '../../rule/error.js';
import { parseJsonFile } from '../../rule/json.js';
import { shown } from '../files.js';
import { healRecordSchema, type Heal, type HealRecord } from './heal.js';

/** One start of a test runner. */
export interface Run {
  /** The process of the runner, which all its workers know. */
  pid: number;
  /** Such as "2of4". The other shards of a suite belong to the same run. */
  shard?: string;
}

const PICTURES = 'pictures';
const DEEPEST_PROJECT = 6;
const FILE_NAME = /^(\d+)-(?:(\d+of\d+)-)?[0-9a-f]+\.json$/;

/** The run that this process works for. */
export function currentRun(shard?: { current: number; total: number } | null): Run {
  const isWorker = !!process.send && !!(process.env.TEST_WORKER_INDEX ?? process.env.CUCUMBER_WORKER_ID);
  return { pid: isWorker ? process.ppid : process.pid, shard: shard ? `${shard.current}of${shard.total}` : undefined };
}

export async function keepHeal(root: string, run: Run, record: HealRecord): Promise<void> {
  // The schema orders the keys, so that a worker and the reporter give one heal the same file.
  const text = `${JSON.stringify(healRecordSchema.parse(record))}\n`;
  mkdirSync(folderIn(root), { recursive: true });
  writeFileSync(join(folderIn(root), '.gitignore'), '*\n');
  const { default: writeAtomically } = await import('write-file-atomic');
  await writeAtomically(
    join(folderIn(root), `${[run.pid, run.shard, hashOf(text)].filter(Boolean).join('-')}.json`),
    text,
  );
}

export function forgetEarlierRuns(root: string, run: Run): void {
  const total = (shard?: string): string | undefined => shard?.split('of')[1];
  rmSync(join(folderIn(root), PICTURES), { recursive: true, force: true });
  for (const file of filesIn(root)) {
    const [, pid, shard] = FILE_NAME.exec(file)!;
    const isSibling = shard !== run.shard && total(shard) === total(run.shard);
    if (Number(pid) !== run.pid && !isSibling) rmSync(join(folderIn(root), file), { force: true });
  }
}

export function readHeals(root: string): HealRecord[] {
  return filesIn(root)
    .map((file) => join(folderIn(root), file))
    .map((file) => parseJsonFile(readFileSync(file), file, healRecordSchema));
}

/** The folder itself or, if it has no heals, the one project below it that has. Tests may be started from above their project. */
export async function rootWithHeals(root: string): Promise<string> {
  if (filesIn(root).length) return root;
  const { globSync } = await import('tinyglobby');
  const marks = globSync('**/.likewise/heals/.gitignore', {
    cwd: root,
    ignore: ['**/node_modules/**'],
    deep: DEEPEST_PROJECT,
  });
  const others = marks.map((mark) => join(root, mark, '../../..')).filter((other) => filesIn(other).length);
  if (others.length < 2) return others[0] ?? root;
  throw new LikewiseError(
    `Several projects below this folder have heals: ${others
      .map((other) => shown(other))
      .sort()
      .join(', ')}. Run the command in one of them.`,
  );
}

/** Takes a heal or a proposal out of the journal, for every test that made it. */
export function forgetHeal(root: string, { name, found }: Heal): void {
  const records = readHeals(root);
  for (const [i, file] of filesIn(root).entries())
    if (records[i]!.name === name && records[i]!.found === found) rmSync(join(folderIn(root), file));
}

/** Writes a record's picture beside the journal, and gives its file. */
export function writePicture(root: string, picture: string): string {
  const file = join(folderIn(root), PICTURES, `${hashOf(picture)}.png`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, picture, 'base64');
  return file;
}

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

function filesIn(root: string): string[] {
  return existsSync(folderIn(root)) ? readdirSync(folderIn(root)).filter((file) => FILE_NAME.test(file)) : [];
}

function folderIn(root: string): string {
  return join(root, '.likewise', 'heals');
}
