// Makes a fresh clone ready to run: packages, build, browser and Redis. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const run = (command, env) =>
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;

const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');

function stop(message) {
  console.error(message);
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
if (Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(`node_modules/${name}`)))
  if (!run('npm ci --include=dev --ignore-scripts --no-audit --no-fund'))
    stop('Installing the packages failed; see above.');
if (!run('npm run --silent build')) stop('The build failed; see above.');

const { findBrowser, findFirefox } = await import('../dist/esm/playwright/browser.js');
try {
  if (!findBrowser()) installBrowser();
  if (canUseApt && !process.env.LIKEWISE_BROWSER && findBrowser({ headless: true }) === '/usr/bin/chromium')
    if (!aptInstall('--no-install-recommends chromium-headless-shell'))
      console.warn(
        '`chromium-headless-shell` could not be installed. The tests will use the full browser, which is slower.',
      );
  console.log(`Browser: ${findBrowser({ headless: true })}`);
} catch (error) {
  stop(error.message);
}

// Only the tests and the benchmark of the queue need it. They start their own, on a free port.
if (!hasRedis() && !(canUseApt && aptInstall('--no-install-recommends redis-server') && hasRedis()))
  console.warn(
    'No `redis-server` is on PATH, so the tests of the queue will fail. Install Redis 6.2 or later: ' +
      '`sudo apt-get install redis-server`, or `brew install redis`.',
  );

if (
  process.argv.includes('--firefox') &&
  !findFirefox() &&
  !(canUseApt && aptInstall('--no-install-recommends firefox-esr'))
)
  stop('No Firefox is on PATH. Install one: `sudo apt-get install firefox-esr`, or `brew install firefox`.');

function hasRedis() {
  return spawnSync('redis-server', ['--version']).status === 0;
}

function aptInstall(packages) {
  return run(`apt-get update && apt-get install -y ${packages}`, { DEBIAN_FRONTEND: 'noninteractive' });
}

function installBrowser() {
  console.log("No browser was found. Installing Playwright's Chromium.");
  if (run('npx playwright install chromium')) {
    // A bare system lacks the libraries that the browser needs.
    if (canUseApt) run('npx playwright install-deps chromium');
    return;
  }
  if (!canUseApt)
    stop('The download failed. Install Chromium or Chrome, and put it on PATH or name it in LIKEWISE_BROWSER.');
  console.log("The download failed. Installing Debian's `chromium` package instead.");
  if (!aptInstall('chromium'))
    stop('That failed too. Install Chromium or Chrome, and put it on PATH or name it in LIKEWISE_BROWSER.');
}
