// Runs the example suite against the demo site. DEMO_RELEASE=2 picks the redesign, and DEMO_PORT a fixed port.
import { ACCOUNT } from './demo/data.js';
import { startDemo } from './demo/server.js';

process.env.DEMO_PASSWORD ??= ACCOUNT.password;

const demo = await startDemo();
// The site ends with the run.
demo.server.unref();

export default {
  paths: ['features/**/*.feature'],
  import: ['cucumber.setup.js', 'steps/**/*.ts'],
  // A heal waits for the page to be quiet, which takes longer on a busy machine.
  worldParameters: { baseURL: demo.url, expectTimeout: 10_000 },
};
