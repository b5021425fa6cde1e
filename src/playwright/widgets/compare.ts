// Whether a field holds what was typed into it. It may format the text, but not change what it says.
import { monthIn } from '../../view/months.js';

/** How many letters or digits a field may add, as a dialling code, a unit or decimals. */
const MAX_ADDED = 4;
const NUMBER = /^[-−+]?(\d+|\d{1,3}([, ]\d{3})+|\d{1,3}(\.\d{3})+(?=,))?([.,]\d+)?$/;
/** A number with its sign, and a currency or unit on either side. */
const AMOUNT = /^(\D*?)(\d[\d,.'\s]*?|[.,]\d+)(\D*)$/;
const YES = /^(yes|true|on|checked|x|1|✓)$/i;
const NO = /^(no|false|off|unchecked|0|)$/i;

export function shows(held: string, text: string): boolean {
  if (held === text) return true;
  if (/\d/.test(text) && NUMBER.test(text.trim())) return showsNumber(held.trim(), text.trim());
  if (!bare(text)) return text ? held.includes(text.trim()) : !/[\p{L}1-9]/u.test(held) || /_/.test(held);
  return bare(held).includes(bare(text)) && bare(held).length <= bare(text).length + MAX_ADDED;
}

/** A picker may rewrite a date in its own format once the focus has left. */
export function isSameDate(held: string, text: string): boolean {
  const partsOf = (date: string): string =>
    [...(date.match(/\d+/g) ?? []).map(Number), monthIn(date) ?? []]
      .flat()
      .sort((a, b) => a - b)
      .join();
  return (
    /\d{4}/.test(text) &&
    partsOf(text).split(',').length === 3 &&
    partsOf(held) === partsOf(text) &&
    /\p{L}|^\d{4}/u.test(held.length > text.length ? held : text)
  );
}

function showsNumber(held: string, text: string): boolean {
  const [, before = '', digits, after = ''] = AMOUNT.exec(held) ?? [];
  const isNegative = /[-−]/.test(before) || (before.includes('(') && after.includes(')'));
  if (
    digits &&
    isNegative === /^[-−]/.test(text) &&
    valuesOf(digits).some((value) => valuesOf(text.replace(/^\D(?<![.,])/, '')).includes(value))
  )
    return true;
  // The digits of a phone or card number may be grouped. An amount that fills from the right turns 500 into 5.00.
  if (!/^\+?\d+$/.test(text) || /^[-−]|^\D*[\d,]*\d[.,]\d\d?\D*$/.test(held)) return false;
  const [own, typed] = [held.replace(/\D/g, ''), text.replace(/\D/g, '')];
  const national = typed.replace(/^0/, '');
  return own === typed || (held.startsWith('+') && own.endsWith(national) && own.length <= national.length + MAX_ADDED);
}

/** "1.500" is one and a half in some countries, and fifteen hundred in others. */
function valuesOf(digits: string): number[] {
  const plain = digits.replace(/['\s]/g, '');
  const english = /^(\d*|\d{1,3}(,\d{2,3})*,\d{3})(\.\d*)?$/.test(plain) ? [Number(plain.replaceAll(',', ''))] : [];
  const continental = /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?$/.test(plain)
    ? [Number(plain.replaceAll('.', '').replace(',', '.'))]
    : [];
  return [...english, ...continental];
}

function bare(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function isYes(value: string): boolean {
  return YES.test(value);
}

/** A checkbox can take it. */
export function isYesOrNo(value: string): boolean {
  return YES.test(value) || NO.test(value);
}
