// Web addresses, and which of them belong to one site.

export function isWebAddress(text: string): boolean {
  return /^https?:/i.test(text) && URL.canParse(text);
}

/** The host and port, without `www.`. */
export function siteOf(address: string): string {
  return new URL(address).host.replace(/^www\./, '');
}

/** A fragment names a place in a page, unless an application routes by it. */
export function pageAddress(address: string): string {
  const url = new URL(address);
  if (!/^#[!/]/.test(url.hash)) url.hash = '';
  return url.href;
}
