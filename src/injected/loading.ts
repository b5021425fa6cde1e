// Whether a page says that it is still loading.
import { classesOf } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { isSeen } from '../view/visibility.js';

const MAY_BE_SPINNER =
  '[role=progressbar]:not([aria-valuenow]), progress:not([value]), [class*=load i], [class*=spinner i], [class*=skeleton i]';
const SPINNER_CLASS = /^((is|now)[-_])?loading$|(^|[-_])(loader|spinner|skeleton)($|[-_])/i;
const SPINNER_TEXT =
  /^\s*(loading( more)?( \w+)?|please wait|wird geladen|chargement|cargando|caricamento|загрузка)[\s.…]*$/i;

export interface LoadingSign {
  /** The document has not loaded, or a part of it is marked as busy. */
  isBusy: boolean;
  /** Something that looks like a sign of loading. Some pages show it for ever. */
  spinner?: string;
}

export function loadingSignOf(document: Document): LoadingSign {
  const isBusy = document.readyState !== 'complete' || [...document.querySelectorAll('[aria-busy=true]')].some(isSeen);
  const spinner = [...document.querySelectorAll(MAY_BE_SPINNER)].find(isSpinner) ?? spinnerTextIn(document);
  return { isBusy, spinner: spinner && previewOf(spinner) };
}

/** A picture that loads late holds no data back. */
function isSpinner(element: Element): boolean {
  if (element.matches('html, body, picture, :has(img), img:not([class*=spinner i])')) return false;
  const isMarked =
    element.matches('[role=progressbar], progress') || classesOf(element).some((name) => SPINNER_CLASS.test(name));
  return isMarked && isSeen(element);
}

function spinnerTextIn(document: Document): Element | undefined {
  const texts = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode as Text;
    if (SPINNER_TEXT.test(data) && parentElement && isSeen(parentElement)) return parentElement;
  }
  return undefined;
}
