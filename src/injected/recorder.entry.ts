// The recorder. It runs in every frame before the page's own scripts, so that it sees input first.
export { start } from './recorder/recorder.js';
export { wordFrame } from './recorder/scenario/subjects.js';
