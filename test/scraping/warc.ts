// Writes the records of a small web archive.

interface Capture {
  url: string;
  body: string | Uint8Array;
  status?: number;
  type?: string;
  /** Further header lines. */
  headers?: string;
}

export function warcOf(captures: Capture[]): Buffer[] {
  return captures.map(({ url, body, status = 200, type = 'text/html', headers = '' }) => {
    const block = Buffer.concat([
      Buffer.from(`HTTP/1.1 ${status} OK\r\nContent-Type: ${type}\r\n${headers}\r\n`),
      Buffer.from(body),
    ]);
    const head = `WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: <${url}>\r\nContent-Type: application/http; msgtype=response\r\nContent-Length: ${block.length}\r\n\r\n`;
    return Buffer.concat([Buffer.from(head), block, Buffer.from('\r\n\r\n')]);
  });
}
