// A short hash that is the same in a page and in Node.

/** FNV-1a. It names things briefly, and keeps no secret. */
export function shortHash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(36);
}
