// What the Playwright side asks a page about its form controls.
export { approachTo } from './widgets/approach.js';
export { boxesOf } from './widgets/boxes.js';
export { calendarState, pressOutside } from './widgets/calendar.js';
export { describe } from './widgets/kind.js';
export { animationsEnd } from './widgets/motion.js';
export { listOf, scrollList } from './widgets/options.js';
export { pick } from './widgets/parts.js';
export { stopWatching, watchForPopup } from './widgets/popup.js';
export { segmentNamesOf } from './widgets/segments.js';
export { checkedOf, typedOf, valuesOf } from './widgets/value.js';
