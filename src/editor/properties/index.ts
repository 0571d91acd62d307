import { fill, fillOpacity, pattern, wholeOpacity } from './fill';
import { angle, cornerRadius, height, width, x, y } from './frame';
import { pageHeight, pageUnit, pageWidth } from './page';
import type { Property } from './property';
import { dash, endArrowhead, lineCap, lineJoin, startArrowhead, stroke, strokeOpacity, strokeWidth } from './stroke';
import { fontFamily, fontSize, fontWeight, italic, textAlignment, textDirection } from './text';

const SHAPE_PROPERTIES = [x, y, width, height, angle, cornerRadius, wholeOpacity];
const FILL_PROPERTIES = [fill, fillOpacity, pattern];
const STROKE_PROPERTIES = [stroke, strokeOpacity, strokeWidth, dash, lineCap, lineJoin, startArrowhead, endArrowhead];
const TEXT_PROPERTIES = [fontFamily, fontSize, fontWeight, italic, textAlignment, textDirection];
const PAGE_PROPERTIES = [pageWidth, pageHeight, pageUnit];

/** Each of these gets an action that sets it. */
export const PROPERTIES: readonly Property[] = [
  ...SHAPE_PROPERTIES,
  ...FILL_PROPERTIES,
  ...STROKE_PROPERTIES,
  ...TEXT_PROPERTIES,
  ...PAGE_PROPERTIES,
];
