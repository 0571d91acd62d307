/** Returns the content of a `data:` URL, or `undefined` for any other address or a damaged one. */
export function bytesOfDataUrl(url: string): Uint8Array<ArrayBuffer> | undefined {
  const header = /^\s*data:([^,]*),/i.exec(url);
  if (!header) return undefined;
  const body = url.slice(header[0].length);
  if (!/;\s*base64\s*$/i.test(header[1])) {
    return bytesOf(unescapeBytes(body.replace(/[^\0-\x7f]+/g, (text) => encodeURIComponent(text))));
  }
  try {
    return bytesOf(atob(unescapeBytes(body)));
  } catch {
    return undefined;
  }
}

function unescapeBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function bytesOf(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function dataUrlOf(mime: string, bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:${mime};base64,${btoa(binary)}`;
}
