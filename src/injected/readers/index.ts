// What Node can read off the elements that a query finds. Each reader gets one element, and gives JSON.
export { describeCandidate, identityOf } from './candidates.js';
export { attributeOf, isDisabled, isShown, itemsOf, textsOf } from './elements.js';
export { dropFocus, returnFocus } from './focus.js';
export { pageNames } from './names.js';
export { holdPlainText, typedInHeld } from './plain-text.js';
export { scrollRows, tableText } from './tables.js';
export { checkedOf, fieldState, valuesOf } from '../widgets/value.js';
