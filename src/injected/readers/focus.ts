// Takes the focus from a field, as a click on "Save" would, and gives it back.

let dropped: HTMLElement | undefined;

export function dropFocus(): null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  dropped = focused instanceof HTMLElement ? focused : undefined;
  dropped?.blur();
  return null;
}

export function returnFocus(): null {
  dropped?.focus({ preventScroll: true });
  dropped = undefined;
  return null;
}
