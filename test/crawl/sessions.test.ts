import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createSecureServer } from 'node:https';
import { connect, createServer as createSocketServer } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SiteSession } from '../../src/crawl/fetch/session.js';
import { maskAddresses } from '../../src/tree/redact.js';
import { createProject } from '../support/project.js';
import { birdPage, birdsUpTo, DETAILS, html, onward, paged, register, row, serve, useRules } from './birds.js';

const { dir, run } = useRules();
const cookie = (name, value, more = {}) => ({ name, value, domain: '127.0.0.1', path: '/', expires: -1, ...more });

/** Only the first page sets the unit, and the rest fall back to inches without it. */
const metric =
  (pages) =>
  (path, { headers }) => {
    const n = Number(path.slice(1) || 1);
    const wing = n === 1 || /unit=metric-wings/.test(headers.cookie) ? '9 cm' : '4 in';
    return [
      200,
      n === 1 ? { 'set-cookie': 'unit=metric-wings' } : {},
      register([row(n, wing)], n < pages ? onward(`/${n + 1}`) : ''),
    ];
  };

test('a cookie lasts a long crawl', async () => {
  const { records } = await run(await serve(metric(120)), { next: 'onward' });
  expect(records.map(({ wing }) => wing)).toEqual(Array(120).fill('9 cm'));
});

test('a resumed crawl gets its cookies from the page that set them, and the journal holds none', async () => {
  let isDown = true;
  const site = await serve((path, request) => (path === '/3' && isDown ? [500, {}, 'down'] : metric(4)(path, request)));
  const journal = createProject().path('journal');
  await run(site, { next: 'onward', journal });
  expect(readFileSync(journal, 'utf8')).not.toContain('metric-wings');
  isDown = false;
  const { records } = await run(site, { next: 'onward', journal });
  expect(records.map(({ wing }) => wing)).toEqual(Array(4).fill('9 cm'));
  expect(site.paths()).toEqual(['/', '/2', '/3', '/', '/3', '/4']);
});

test('what was read as a stranger is not resumed after logging in', async () => {
  const site = await serve((path, { headers }) => {
    if (path === '/') return register([row(1, headers['x-member'] ? '9 cm' : 'hidden')]);
    return headers['x-member'] ? birdPage(1) : [401, {}, 'no'];
  });
  const journal = createProject().path('journal');
  expect((await run(site, { ...DETAILS, journal })).problems[0]).toMatch(/status 401. Log in with/);
  const { records } = await run(site, { ...DETAILS, journal, headers: { 'X-Member': 'yes' } });
  expect(records).toMatchObject([{ wing: '9 cm', heading: 'Ring 1' }]);
});

describe.for([false, true])('with render: %s', (render) => {
  test('the session reaches its own site, and no other by a link, a redirect or a picture', async () => {
    const other = await serve(() => birdPage(9));
    const away = other.origin.replace('127.0.0.1', 'localhost');
    const site = await serve((path) => {
      if (path === '/bird/1') return [302, { location: `${away}/moved` }];
      if (path === '/bird/3') return [302, { location: '/bird/3/ring' }];
      if (path !== '/') return birdPage(3);
      return register([1, row(2).replace('/bird/2', `${away}/linked`), 3], `<img src="${away}/picture">`);
    });
    const loadStorage = createProject({ 'auth.json': { cookies: [cookie('member', 'heron-4711')] } }).path('auth.json');
    const { problems } = await run(site, {
      ...DETAILS,
      urls: [site.url.replace('//', '//warden:p%40ss-word@')],
      headers: { 'X-Api-Key': 'plover-0815', Cookie: 'lang=cy' },
      userAgent: 'BirdBot/1.0',
      loadStorage,
      render,
      anySite: true,
    });
    expect(problems).toEqual([]);
    expect(site.paths()).toContain('/bird/3/ring');
    for (const { headers } of site.requests.filter(({ path }) => path !== '/favicon.ico')) {
      expect(headers).toMatchObject({
        authorization: `Basic ${btoa('warden:p@ss-word')}`,
        'x-api-key': 'plover-0815',
        'user-agent': 'BirdBot/1.0',
      });
      expect(headers.cookie.split('; ').sort()).toEqual(['lang=cy', 'member=heron-4711']);
    }
    expect(other.paths()).toEqual(expect.arrayContaining(['/moved', '/linked', ...(render ? ['/picture'] : [])]));
    expect(JSON.stringify(other.requests)).not.toMatch(/authorization|plover|heron|lang=cy/);
  });

  test('a SOCKS proxy carries the page', async () => {
    const site = await serve(paged(1));
    let tunnels = 0;
    const proxy = createSocketServer(async (socket) => {
      socket.on('error', () => {});
      await once(socket, 'data');
      socket.write(Uint8Array.of(5, 0));
      await once(socket, 'data');
      socket.write(Uint8Array.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
      tunnels++;
      socket.pipe(connect(site.server.address().port, '127.0.0.1').on('error', () => {})).pipe(socket);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const { names } = await run(site, { render, proxy: `socks5://127.0.0.1:${proxy.address().port}` });
    expect([names, tunnels > 0]).toEqual([birdsUpTo(2), true]);
  });

  test.for(['option', 'environment'])(
    'a proxy from the %s carries every request, with its password',
    async (source) => {
      const site = await serve(() => undefined);
      const proxy = await serve((url, { headers }) =>
        headers['proxy-authorization'] === `Basic ${btoa('gate:open/sesame')}`
          ? paged(1)(new URL(url).pathname)
          : [407, { 'proxy-authenticate': 'Basic realm="gate"' }, 'no'],
      );
      const address = proxy.origin.replace('//', '//gate:open%2Fsesame@');
      for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, undefined);
      if (source === 'environment') vi.stubEnv('http_proxy', address);
      const { names, problems } = await run(site, {
        render,
        robots: true,
        headers: { 'X-Member': 'yes' },
        proxy: source === 'option' ? address : undefined,
      });
      expect([names, problems, site.paths()]).toEqual([birdsUpTo(2), [], []]);
      expect(proxy.paths()).toContain(`${site.url}robots.txt`);
    },
  );
});

test('NO_PROXY exempts a host', async () => {
  const [site, proxy] = [await serve(paged(1)), await serve(() => undefined)];
  vi.stubEnv('http_proxy', proxy.origin).stubEnv('no_proxy', '127.0.0.1');
  expect([(await run(site)).names, proxy.paths()]).toEqual([birdsUpTo(2), []]);
});

test.skipIf(spawnSync('openssl', ['version']).status !== 0)(
  'credentials go through a tunnel, and to an invalid certificate only on request',
  async () => {
    const project = createProject();
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=birds -keyout key -out cert';
    spawnSync('openssl', request.split(' '), { cwd: project.dir });
    const site = await serve(paged(1), (listener) =>
      createSecureServer({ key: project.read('key'), cert: project.read('cert') }, listener),
    );
    const proxy = await serve(() => undefined);
    let tunnels = 0;
    proxy.server.on('connect', (_, socket) => {
      tunnels++;
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket
        .on('error', () => {})
        .pipe(connect(site.server.address().port, '127.0.0.1').on('error', () => {}))
        .pipe(socket);
    });
    const options = { headers: { 'X-Api-Key': 'plover-0815' }, proxy: proxy.origin };
    expect((await run(site, options)).problems).toEqual([expect.stringMatching(/certificate.*--ignore-https-errors/)]);
    expect(site.requests).toEqual([]);
    expect((await run(site, { ...options, ignoreHttpsErrors: true })).names).toEqual(birdsUpTo(2));
    expect(tunnels).toBe(2);
    expect((await run(site)).names).toEqual(birdsUpTo(2));
  },
);

test('a header is not sent over plain HTTP to a site that was named with HTTPS', () => {
  const session = new SiteSession(['https://birds.test/'], { headers: { 'X-Key': 'k' } });
  const gets = (url) => 'x-key' in session.headersFor(url);
  expect(
    ['https://www.birds.test/a', 'http://birds.test/', 'https://birds.test:8443/', 'https://cdn.birds.test/'].map(gets),
  ).toEqual([true, false, false, false]);
});

test('no credential gets into a message or the journal, even if the site echoes it', async () => {
  const site = await serve((path, { headers }) => {
    if (path === '/') return register([1, 2]);
    const echo = `${headers['x-api-key']} ${headers.cookie}`;
    return path === '/bird/1'
      ? html('', `<meta http-equiv=refresh content="0;url=/x?a=${encodeURIComponent(echo)}">`)
      : [500, {}, echo];
  });
  const project = createProject({ 'auth.json': { cookies: [cookie('member', 'heron-4711')] } });
  const session = ['-H', 'X-Api-Key: plover-0815', '--load-storage', 'auth.json', '--dir', dir];
  const start = site.url.replace('//', '//warden:curlew-pass@');
  const details = ['--follow', 'link', '--detail', 'heading', '--retries', '0', '--ignore-robots'];
  const crawled = await project.run('likewise', [
    'extract',
    'birds',
    start,
    ...session,
    ...details,
    '--with-source',
    '-o',
    'out.json',
  ]);
  expect(crawled.stderr).toMatch(/only forwards to .*a=\*\*\*/);
  const plain = await project.run('likewise', ['extract', 'birds', start, `${start}gone?api_key=wren-99`, ...session]);
  expect([JSON.parse(plain.stdout).length, plain.stderr]).toEqual([
    2,
    expect.stringContaining('gone?api_key=***: status 500'),
  ]);
  expect(site.requests.at(-1).headers).toMatchObject({ 'x-api-key': 'plover-0815', cookie: 'member=heron-4711' });
  const refused = await project.run('likewise', ['extract', 'birds', start, '--dir', dir, '-H', 'Bearer plover-0815']);
  expect(refused.stderr).toContain('"Name: value"');
  const written = [
    crawled.output,
    plain.output,
    refused.output,
    project.read('out.json.journal'),
    project.read('out.json'),
  ];
  expect(written.join()).not.toMatch(/plover|heron|curlew|wren/);
});

test('an address in a message keeps the part of its query that tells pages apart', () => {
  expect(maskAddresses('See https://u:p@a.test/x;jsessionid=9?page=2&access_token=t.u&monkey=1&key=k: gone.')).toBe(
    'See https://a.test/x;jsessionid=***?page=2&access_token=***&monkey=1&key=***: gone.',
  );
});

test('a storage file that is expired or malformed, and a malformed proxy, are told of without their contents', async () => {
  const site = await serve(paged(1));
  const project = createProject({
    'old.json': { cookies: [cookie('member', 'heron-4711', { expires: 1 })] },
    'bad.json': 'member=heron-4711',
  });
  expect((await run(site, { loadStorage: project.path('old.json') })).problems).toEqual([
    expect.stringMatching(/no cookies for 127.0.0.1, or they have expired/),
  ]);
  expect(site.requests[0].headers.cookie).toBeUndefined();
  await expect(run(site, { loadStorage: project.path('bad.json') })).rejects.toThrow(/^\S+bad.json is no storage file/);
  await expect(run(site, { proxy: 'ftp://u:heron@127.0.0.1' })).rejects.toThrow(
    /^The proxy must be an address(?!.*heron)/,
  );
});
