// The learners, for use inside a page.
export { learnElement } from '../learn/element.js';
export { learnField } from '../learn/field.js';
export { learnList } from '../learn/list.js';
export { listFields } from '../resolve/captions/index.js';

export { setTestIdAttribute } from '../view/test-id.js';
