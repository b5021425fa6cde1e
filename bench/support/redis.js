// A Redis server of one's own, on a free port of the loopback address. The tests of the queue use it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** With `persistent`, its data outlasts `restart`. */
export async function startRedis({ persistent = false, password } = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-redis-'));
  const port = await freePort();
  const settings = {
    port,
    bind: '127.0.0.1',
    dir,
    save: '',
    appendonly: persistent ? 'yes' : 'no',
    requirepass: password ?? '',
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let server = await launch(args);
  const kill = async () => {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  };
  return {
    url: `redis://${password ? `:${password}@` : ''}127.0.0.1:${port}`,
    dir,
    /** Kills it as a crash would. `meanwhile` is awaited before it starts again. */
    async restart(meanwhile) {
      await kill();
      await meanwhile?.();
      server = await launch(args);
    },
    async stop() {
      await kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}

function launch(args) {
  return new Promise((resolve, reject) => {
    const server = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    server.stdout.on('data', (chunk) => /ready to accept connections/i.test((log += chunk)) && resolve(server));
    server.on('exit', () => reject(new Error(`redis-server has ended:\n${log}`)));
    server.on('error', () =>
      reject(
        new Error(
          'This needs `redis-server` on PATH. Run `sudo apt-get install redis-server`, or `brew install redis`.',
        ),
      ),
    );
  });
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
