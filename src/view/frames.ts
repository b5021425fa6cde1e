// The frames that a person sees as part of the page.
import { elementsIn, type Area } from './area.js';
import { isSeen } from './visibility.js';

const NAMING_ATTRIBUTES = ['title', 'aria-label', 'name', 'id'];

export function isFrame({ localName }: Element): boolean {
  return localName === 'iframe' || localName === 'frame';
}

export function framesIn(area: Area): Element[] {
  return elementsIn(area).filter((element) => isFrame(element) && isSeen(element));
}

export function frameNamesOf(frame: Element): string[] {
  return NAMING_ATTRIBUTES.flatMap((name) => frame.getAttribute(name) || []);
}
