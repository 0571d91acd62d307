/** The content security policy. The build writes it into the page, and the server sends it too, to cover workers. */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "manifest-src 'self'",
  // Cursors are `data:` images, and printed sheets are `blob:` ones.
  "img-src 'self' data: blob:",
  // Neither scheme leaves the machine, and scripts fetch both to make a File.
  "connect-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
