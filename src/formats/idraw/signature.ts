/** A PostScript file starts with `%!`, or with the binary header that carries a preview image on Windows. */
export const POSTSCRIPT = /^(\W{0,8}%!|ÅÐÓÆ)/;
