// What a widget draws, where its markup does not say.
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { boxOf } from '../../view/clipping.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { forgetAnswers, isTransparentColor, styleOf } from '../../view/style.js';
import { shownText } from '../../view/text.js';
import { isRendered, isSeen } from '../../view/visibility.js';

/** Text with less contrast than this against its background is a prompt, and no value. */
const FAINT = 5.5;

/** False also for what is shrunk to a dot so that only screen readers meet it. */
export function hasSize(element: Element): boolean {
  const { width, height } = boxOf(element);
  return width > 1 && height > 1 && isRendered(element);
}

/** The outermost things inside `outer` that show words and take clicks. */
export function clickablesIn(outer: Element): Element[] {
  const takesClicks = (element: Element): boolean =>
    !element.matches('a[href]:not([href^="#"])') &&
    (isInteractive(element) || looksClickable(element) || element.matches('[tabindex]:not([tabindex="-1"])'));
  const all = selectDrawn(outer, '*').filter(
    (element) => takesClicks(element) && isSeen(element) && shownText(element),
  );
  return all.filter((element) => !all.some((other) => other !== element && other.contains(element)));
}

export function backgroundOf(element: Element): string {
  const colours = selfAndAncestors(element).map((outer) => styleOf(outer).backgroundColor);
  return colours.find((colour) => !isTransparentColor(colour)) ?? 'rgb(255, 255, 255)';
}

export function isFaint(element: Element): boolean {
  const [ink, paper] = [styleOf(element).color, backgroundOf(element)].map(channelsOf) as [number[], number[]];
  const strength = (ink[3] ?? 1) * Number(styleOf(element).opacity);
  const [light, dark] = [paper.map((own, i) => own + (ink[i]! - own) * strength), paper]
    .map(luminanceOf)
    .sort((a, b) => b - a);
  return (light! + 0.05) / (dark! + 0.05) < FAINT;
}

export async function frames(count: number): Promise<void> {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  forgetAnswers();
}

/** A canvas turns any way to write a colour into red, green, blue and opacity. */
function channelsOf(colour: string): number[] {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d')!;
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  return Array.from(canvas.getImageData(0, 0, 1, 1).data, (channel) => channel / 255);
}

/** As WCAG defines it. */
function luminanceOf(channels: number[]): number {
  const [red, green, blue] = channels.map((channel) =>
    channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}
