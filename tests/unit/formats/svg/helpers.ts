import { readDrawing, writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import type { ShapeTree } from '../../../../src/model/shape';
import { useNodeCanvas } from '../../../../src/paint/node-canvas';

useNodeCanvas();

export const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
  'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ' +
  'xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"';

export function svg(body: string, attributes = 'width="100" height="100"'): string {
  return `<svg ${NAMESPACES} ${attributes}>${body}</svg>`;
}

export interface Opened {
  readonly drawing: Drawing;
  readonly shapeTrees: ShapeTree[];
  readonly warnings: string[];
}

export async function open(content: BlobPart, name = 'test.svg'): Promise<Opened> {
  const { data, warnings } = await readDrawing(new Blob([content]), name);
  const drawing = Drawing.from(data);
  return { drawing, shapeTrees: drawing.children().map((id) => drawing.shapeTree(id)), warnings };
}

/** The top level of a file with this body. */
export async function read(body: string, attributes?: string): Promise<ShapeTree[]> {
  return (await open(svg(body, attributes))).shapeTrees;
}

export async function exported(drawing: Drawing, options?: Record<string, unknown>): Promise<string> {
  return (await writeDrawing(drawing, 'svg', options)).blob.text();
}

/** Two pixels side by side: red, then blue. */
export const RED_BLUE_GIF = 'data:image/gif;base64,R0lGODlhAgABAIAAAP8AAAAA/ywAAAAAAgABAAACAkQKADs=';

/** One of everything that the reader knows. */
export const EVERYTHING = svg(
  `<title>All &amp; more</title>
  <metadata><work xmlns="urn:example" by="Ann">Sample</work></metadata>
  <sodipodi:namedview><sodipodi:guide position="30,20" orientation="0,1" inkscape:label="floor"/></sodipodi:namedview>
  <style>.warm { fill: var(--tone, orange) } g > circle:first-child { stroke: navy !important }</style>
  <defs>
    <linearGradient id="l" spreadMethod="reflect" x2="0.3"><stop stop-color="red"/><stop offset="1" stop-color="#00f" stop-opacity="0.5"/></linearGradient>
    <radialGradient id="r" xlink:href="#l" fx="0.4"/>
    <pattern id="p" x="2" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(30)"><rect width="4" height="8" fill="teal"/></pattern>
    <clipPath id="c"><circle cx="25" cy="75" r="18"/><rect x="30" y="70" width="20" height="8"/></clipPath>
    <mask id="m"><rect x="55" y="55" width="40" height="30" fill="url(#l)"/></mask>
    <marker id="a" orient="auto" markerWidth="4" markerHeight="4" refY="2"><path d="M0 0L4 2L0 4z" fill="context-stroke"/></marker>
    <filter id="f" x="-0.5" y="-0.5" width="2" height="2"><feDropShadow dx="3" dy="4" stdDeviation="2"/><feColorMatrix type="saturate" values="0.5"/></filter>
    <symbol id="s" viewBox="0 0 10 10"><polygon points="0,0 10,0 5,10"/></symbol>
    <path id="track" d="M5 50Q50 30 95 50"/>
  </defs>
  <g id="ground" inkscape:groupmode="layer" inkscape:label="Ground" opacity="0.8">
    <circle cx="15" cy="15" r="10" class="warm" data-room="hall"><title>Sun</title></circle>
    <rect x="30" y="5" width="30" height="14" rx="3" fill="url(#l)" stroke="url(#r)" stroke-width="3" sodipodi:insensitive="true"/>
  </g>
  <g filter="url(#f)"><ellipse cx="78" cy="15" rx="12" ry="8" fill="gold"/></g>
  <rect y="55" width="50" height="40" fill="url(#p)" clip-path="url(#c)"/>
  <g mask="url(#m)" style="mix-blend-mode:multiply"><rect x="50" y="50" width="50" height="50" fill="green"/></g>
  <a xlink:href="https://example.org/?a&amp;b"><path d="m5 32h20a5 5 0 0 1 9 2s5 4 12-3" fill="none" stroke="purple" stroke-dasharray="4 1" marker-end="url(#a)"/></a>
  <use xlink:href="#s" x="50" y="25" width="10" height="10" fill="brown"/>
  <line x1="1" y1="98" x2="99" y2="98" stroke="gray" vector-effect="non-scaling-stroke" display="none"/>
  <image x="70" y="28" width="20" height="10" xlink:href="${RED_BLUE_GIF}"/>
  <text x="50" y="95" font-size="8" text-anchor="middle">a &lt; <tspan fill="red" font-weight="bold" dy="-2">b</tspan></text>
  <text font-size="7"><textPath xlink:href="#track" startOffset="10">Along</textPath></text>`,
);
