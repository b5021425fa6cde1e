// Builds the panel's elements. Nothing is parsed as HTML, which suits Trusted Types and keeps the page's text as text.
import type { Notice } from './protocol.js';

const ICONS = {
  grip: 'M6 4v.01M10 4v.01M6 8v.01M10 8v.01M6 12v.01M10 12v.01',
  fold: 'M4 10l4-4 4 4',
  remove: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  add: 'M8 3.5v9M3.5 8h9',
};

type Child = Node | string | false | undefined;

/** The page must not hear the panel's clicks, so they are stopped at the window and handed on through this. */
export const actions = new WeakMap<Element, () => void>();

/** The same for what is typed in a box. */
export const typing = new WeakMap<Element, Typing>();

interface Typing {
  enter(): void;
  input?(): void;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function button(text: string, action: () => void, properties?: Partial<HTMLButtonElement>): HTMLButtonElement {
  const element = h('button', { type: 'button', ...properties }, text);
  actions.set(element, action);
  return element;
}

export function iconButton(icon: keyof typeof ICONS, label: string, action: () => void): HTMLButtonElement {
  const element = button('', action, { className: `icon ${icon}`, ariaLabel: label, title: label });
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg!.setAttribute('viewBox', '0 0 16 16');
  path!.setAttribute('d', ICONS[icon]);
  element.appendChild(svg!).append(path!);
  return element;
}

export function group(label: string, buttons: HTMLElement[]): HTMLElement {
  return h('div', { className: 'switch', role: 'group', ariaLabel: label }, ...buttons);
}

export function keyHint(key: string, text: string): HTMLElement {
  return h('span', {}, h('kbd', {}, key), text);
}

export function showNotice(element: HTMLElement, notice: Notice | null): void {
  setText(element, notice?.text ?? '');
  element.className = `notice ${notice?.tone}`;
}

/** A text box in which Enter does something. */
export function lineBox(properties: Partial<HTMLInputElement>, handlers: Typing): HTMLInputElement {
  const element = h('input', { spellcheck: false, ...properties });
  typing.set(element, handlers);
  return element;
}

/** A text box that reports when an edit is finished. */
export function textBox(label: string, value: string, onChange: (value: string) => void): HTMLInputElement {
  const element = h('input', { ariaLabel: label, title: label, value, spellcheck: false });
  element.addEventListener('change', () => onChange(element.value.trim()));
  return element;
}

/** Setting the same text again would make a screen reader repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Fills `parent` anew only when `source` has changed, so that focus and scrolling survive a refresh. */
export function section<Source>(parent: HTMLElement, build: (source: Source) => Child[]): (source: Source) => void {
  let shown: string | undefined;
  return (source) => {
    const key = JSON.stringify(source);
    if (key === shown) return;
    shown = key;
    const controls = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>('input, button')];
    const focused = controls().findIndex((control) => control.matches(':focus'));
    parent.replaceChildren(...build(source).filter((child) => child !== false && child !== undefined));
    controls()[focused]?.focus();
  };
}
