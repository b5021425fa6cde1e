// Gives a page that a browser saved "complete" its address back.
import { basename, extname } from 'node:path';
import { asAscii } from '../document/encoding.js';
import type { ElementNode } from '../document/nodes.js';
import { isAddress } from '../resolve/data/cut.js';
import { descendantsOf } from '../tree/nodes.js';

const HEAD_BYTES = 4096;
/** The comment of Chrome, Edge and Internet Explorer, and that of the SingleFile extension. */
const SAVED_FROM = /<!--\s*(?:saved from url=\(\d+\)|Page saved with SingleFile\s+url:\s*)(https?:\S+?)(?:\s|-->)/i;

export function savedAddressOf(body: string | Uint8Array): string | undefined {
  const url = SAVED_FROM.exec(typeof body === 'string' ? body.slice(0, HEAD_BYTES) : asAscii(body, HEAD_BYTES))?.[1];
  return url && URL.canParse(url) ? url : undefined;
}

/** The browser put the page's images in a folder beside it, such as `Shop_files`, which the site does not have. */
export function keepLocalCopies(page: Document, fileUrl: string): void {
  const file = decodeURIComponent(new URL(fileUrl).pathname).replace(/\.gz$/i, '');
  const stem = basename(file, extname(file));
  for (const element of descendantsOf(page))
    for (const attribute of (element as unknown as ElementNode).rawAttributes) {
      const folder = isAddress(attribute.name) && /^(?:\.\/)?([^/:?#]+)\//.exec(attribute.value)?.[1];
      const isCopy =
        folder && (folder.endsWith('_files') || [`${stem}_`, `${stem}-`].some((start) => folder.startsWith(start)));
      if (isCopy) attribute.value = new URL(attribute.value, fileUrl).href;
    }
}
