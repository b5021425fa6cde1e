// Strips a caption of what a person would not say aloud.

const NEED =
  'optional|required|mandatory|required field|if any|optionnel|facultatif|obligatoire|requis|opcional|obligatorio|' +
  'obrigatório|facoltativo|obbligatorio|pflichtfeld|erforderlich|freiwillig|optioneel|verplicht|' +
  '(?:не)?обязательно|اختياري|مطلوب|必須|任意|必填|选填|選填|可选|필수|선택';
const NEED_MARK = new RegExp(
  String.raw`[(\[（【]\s*(?:${NEED}|[*＊])\s*[)\]）】]|(?:\s[-–—]|[,:*])\s*(?:${NEED})\s*$|\s(?:必須|任意)$`,
  'giu',
);
// Joiners stay, because Persian words and emoji are spelled with them.
const INVISIBLE = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const EDGES = /^[\s:：*＊∗✱※†•·]+|(?:[\s:：*＊∗✱※†•·…]|\.\.\.)+$/g;
const CJK_SPACE = / ?([^\p{L}\p{M}\p{N} ]|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]) ?/gu;
/** Each character that has a plainer twin, followed by the twin. */
const TWINS = '’\'‘\'`\'“"”"„"«"»"「"」"‐-–-—-−-。.、,،,؟?【(】)يیكکёе';
const HAS_TWIN = new RegExp(`[${TWINS.replace(/(.)./g, '$1')}]`, 'g');

/** The key by which captions are compared. It is not for showing. */
export function normalizeCaption(text: string): string {
  const key = cleanCaption(text.normalize('NFKC'))
    // By way of capitals, so that "ß" meets "SS" and "ı" meets "I".
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u064b-\u0652\p{Cf}\u0640]|\u0307|\ufe0f/gu, '')
    .replace(HAS_TWIN, (found) => TWINS[TWINS.indexOf(found) + 1]!)
    .replace(/\*|(?<!\d):|:(?!\d)/g, ' ')
    .replace(/ +/g, ' ')
    .replace(CJK_SPACE, '$1');
  // A name that is all punctuation, such as "?" or "...", keeps it.
  return key.replace(/^[¿¡ ]+|(?<![.?! ])[.?! ]+$/g, '') || key.trim() || text.trim();
}

/** The caption as a person would write it: "Email" for " Email (required) *: ". */
export function cleanCaption(text: string): string {
  return text
    .replace(INVISIBLE, '')
    .replace(/\s+/g, ' ')
    .replace(NEED_MARK, ' ')
    .replace(/ +/g, ' ')
    .replace(EDGES, '');
}

/** As `normalizeCaption`, with no spaces at all: markup often splits a caption where a reader sees no gap. */
export function captionKey(text: string): string {
  return normalizeCaption(text).replaceAll(' ', '');
}

/** ASCII and white space, in which normalizing changes no letter but for its case. */
export function isPlainText(text: string): boolean {
  return !/[^\s -~]/.test(text);
}

/** Whether a text, plain or normalized, has the key's characters in their order. Else no part of it has that key. */
export function holdsInOrder(text: string, key: string): boolean {
  const lower = text.toLowerCase();
  let at = 0;
  for (const letter of key) if (letter !== "'" && !(at = lower.indexOf(letter, at) + 1)) return false;
  return true;
}
