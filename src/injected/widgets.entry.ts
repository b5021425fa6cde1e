// What the Playwright side asks a page about its form controls.
export { approachTo, calendarShown } from './widgets/approach.js';
export { describe } from './widgets/kind.js';
export { animationsEnd } from './widgets/motion.js';
export { listOf, scrollList } from './widgets/options.js';
export { pick } from './widgets/parts.js';
export { segmentNamesOf } from './widgets/segments.js';
export { checkedOf, typedOf, valuesOf } from './widgets/value.js';
