import '@shoelace-style/shoelace/dist/themes/light.css';
import '@shoelace-style/shoelace/dist/components/checkbox/checkbox.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/radio-group/radio-group.js';
import '@shoelace-style/shoelace/dist/components/radio/radio.js';
import '@shoelace-style/shoelace/dist/components/range/range.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import '@shoelace-style/shoelace/dist/components/switch/switch.js';
import { countries, tell, toppings } from './shared.jsx';

const list = (tag, labels) =>
  labels.map((label) => `<${tag} value="${label.replace(' ', '_')}">${label}</${tag}>`).join('');

document.querySelector('main').innerHTML = `
  <sl-input label="Name"></sl-input>
  <sl-select label="Country">${list('sl-option', countries)}</sl-select>
  <sl-select label="Toppings" multiple value="Onion">${list('sl-option', toppings)}</sl-select>
  <sl-checkbox>Terms</sl-checkbox>
  <sl-switch>Alerts</sl-switch>
  <sl-radio-group label="Size">${list('sl-radio', ['Small', 'Large'])}</sl-radio-group>
  <sl-input label="Start" type="date"></sl-input>
  <sl-range label="Volume"></sl-range>`;
for (const type of ['sl-input', 'sl-change'])
  document.addEventListener(type, ({ target }) =>
    tell(target.label ?? target.textContent, target.checked ?? target.value),
  );
