import { fill, fillOpacity, pattern, wholeOpacity } from './fill';
import { angle, cornerRadius, height, width, x, y } from './frame';
import { pageHeight, pageUnit, pageWidth } from './page';
import type { Property } from './property';
import { dash, endArrowhead, lineCap, lineJoin, startArrowhead, stroke, strokeOpacity, strokeWidth } from './stroke';
import { fontFamily, fontSize, fontWeight, italic, textAlignment, textDirection } from './text';

export const PROPERTIES: readonly Property[] = [
  ...[x, y, width, height, angle, cornerRadius, wholeOpacity],
  ...[fill, fillOpacity, pattern],
  ...[stroke, strokeOpacity, strokeWidth, dash, lineCap, lineJoin, startArrowhead, endArrowhead],
  ...[fontFamily, fontSize, fontWeight, italic, textAlignment, textDirection],
  ...[pageWidth, pageHeight, pageUnit],
];
