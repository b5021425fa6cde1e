// Searches the page as it is drawn, through shadow roots and slots.
import { isRendered } from '../../view/visibility.js';

/** False also for what is shrunk to a dot so that only screen readers meet it. */
export function hasSize(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && isRendered(element);
}

export async function frames(count: number): Promise<void> {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}
