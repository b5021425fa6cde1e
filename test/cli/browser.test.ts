import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { toUrl } from '../../src/cli/address.js';
import { createProject } from '../support/project.js';
import { recorded } from './site.js';

test.skipIf(process.platform === 'win32')('a path under baseURL is not taken for a folder of the same name', () => {
  const project = createProject({ 'page.html': '' });
  expect(toUrl(project.dir, 'http://localhost:3000')).toBe(`http://localhost:3000${project.dir}`);
  expect(toUrl(project.path('page.html'), 'http://localhost:3000')).toBe(pathToFileURL(project.path('page.html')).href);
  expect(toUrl('localhost:3000?tab=2')).toBe('http://localhost:3000?tab=2');
});

test.skipIf(process.platform === 'win32')('Ctrl+C saves the storage, also when npx passes it on twice', async () => {
  const server = createServer((request, response) => {
    response.writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'visit=1' }).end('<img src=/loaded>');
    if (request.url === '/loaded') server.emit('loaded');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const project = createProject({
    'a.ts': recorded(
      `await page.goto('http://127.0.0.1:${server.address().port}');`,
      "await page.getByText('Never').click();",
    ),
  });
  const child = project.start('likewise', ['learn', 'a.ts', '--timeout', '100000', '--save-storage', 'auth.json']);
  onTestFinished(() => void child.kill());
  await once(server, 'loaded');
  child.kill('SIGINT');
  setTimeout(() => child.kill('SIGINT'), 5);
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(JSON.parse(project.read('auth.json')).cookies).toMatchObject([{ name: 'visit', value: '1' }]);
});
