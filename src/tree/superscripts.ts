// Raised and lowered digits, which keep a superscript apart from the number before it.

const DIGITS = { sup: '⁰¹²³⁴⁵⁶⁷⁸⁹', sub: '₀₁₂₃₄₅₆₇₈₉' };
const SHIFTED = /[⁰¹²³⁴-⁹₀-₉]/g;

/** Raises or lowers the digits that the text begins with. */
export function shiftDigits(text: string, shift: 'sup' | 'sub'): string {
  return text.replace(/\d/gy, (digit) => DIGITS[shift][Number(digit)]!);
}

/** The text as it is copied from a browser, with plain digits. Its length stays the same. */
export function levelDigits(text: string): string {
  return text.replace(SHIFTED, (digit) => digit.normalize('NFKC'));
}
