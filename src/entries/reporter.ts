// The entry point `likewise/reporter`.
export { HealReporter as default } from '../playwright/reporter.js';
