// A folder that lasts as long as some work.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function withFolder(work, parent = tmpdir()) {
  const dir = await mkdtemp(join(parent, 'likewise-bench-'));
  try {
    return await work(dir);
  } finally {
    await rm(dir, { recursive: true, force: true });
  }
}
