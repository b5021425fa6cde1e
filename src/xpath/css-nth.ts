// Translates the An+B of `:nth-child` and its kin.

const WORDS: Record<string, string> = { odd: '2n+1', even: '2n' };

/** `others` is the XPath that counts the siblings on the side that is counted from. */
export function nthCondition(formula: string, others: string): string {
  const written = formula.trim().toLowerCase();
  const found = /^(?:([+-]?\d*)n(?:\s*([+-])\s*(\d+))?|([+-]?\d+))$/.exec(WORDS[written] ?? written);
  if (!found) throw new Error(`"${formula}" is not of the form An+B, odd or even`);
  const [, factor = '0', sign = '+', offset = '0', fixed] = found;
  const step = Number(/\d/.test(factor) ? factor : `${factor}1`);
  const first = Number(fixed ?? sign + offset) - 1;
  if (step <= 0 && first < 0) return 'false()';
  if (step === 0) return `${others}=${first}`;
  const size = Math.abs(step);
  const bound = step < 0 ? [`${others}<=${first}`] : first >= size ? [`${others}>=${first}`] : [];
  const rhythm = size > 1 ? [`${others} mod ${size}=${((first % size) + size) % size}`] : [];
  return [...bound, ...rhythm].join(' and ') || 'true()';
}
