// A template tag that escapes what is put into it.
class Html extends String {}

export function html(strings, ...values) {
  return new Html(strings.reduce((text, string, i) => text + print(values[i - 1]) + string));
}

function print(value) {
  if (Array.isArray(value)) return value.map(print).join('');
  if (value instanceof Html) return String(value);
  if (value === undefined || value === null || value === false) return '';
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
