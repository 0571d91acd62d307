/** A name in SVG's own namespace, or in none, is held bare. Any other is held as `{namespace}name`. */

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export const NAMESPACES = {
  xlink: 'http://www.w3.org/1999/xlink',
  xml: 'http://www.w3.org/XML/1998/namespace',
  html: 'http://www.w3.org/1999/xhtml',
  inkscape: 'http://www.inkscape.org/namespaces/inkscape',
  sodipodi: 'http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  dc: 'http://purl.org/dc/elements/1.1/',
  cc: 'http://creativecommons.org/ns#',
  /** For what SVG has no word for, so that an export reads back as the same drawing. */
  plumbdraw: 'urn:plumbdraw',
} as const;

export function qualified(prefix: keyof typeof NAMESPACES, name: string): string {
  return `{${NAMESPACES[prefix]}}${name}`;
}

/** Splits `{namespace}name`. The namespace is empty for a bare name. */
export function splitName(name: string): [namespace: string, local: string] {
  const end = name.lastIndexOf('}');
  return [name.slice(1, Math.max(1, end)), name.slice(end + 1)];
}

export const XLINK_HREF = qualified('xlink', 'href');
export const XML_SPACE = qualified('xml', 'space');
export const LABEL = qualified('inkscape', 'label');
export const GROUP_MODE = qualified('inkscape', 'groupmode');
export const INSENSITIVE = qualified('sodipodi', 'insensitive');
export const NAMED_VIEW = qualified('sodipodi', 'namedview');
export const GUIDE = qualified('sodipodi', 'guide');
/** Marks a non-scaling stroke that is not one in SVG's sense. Its value is `hairline` or `page`. */
export const STROKE_KIND = `{${NAMESPACES.plumbdraw}}stroke` as const;
/** Marks a stroke that is in page units. Its written lengths are multiplied by this value to give those units. */
export const STROKE_SCALE = `{${NAMESPACES.plumbdraw}}strokeScale` as const;
/** Holds the real width of a stroke that is written wider so that it shows. */
export const TRUE_WIDTH = `{${NAMESPACES.plumbdraw}}strokeWidth` as const;
export const MIN_STROKE = `{${NAMESPACES.plumbdraw}}minStrokePixels` as const;
/** Marks as `start` or `end` the two markers written for one with `orient="auto-start-reverse"`. The start is reversed. */
export const MARKER_SIDE = qualified('plumbdraw', 'side');
/** These hold the control points of a B-spline, on the path that draws it. */
export const SPLINE_POINTS = {
  spline: qualified('plumbdraw', 'spline'),
  closedSpline: qualified('plumbdraw', 'closedSpline'),
};
