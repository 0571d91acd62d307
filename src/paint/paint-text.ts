import { boxAt, grow, intersects, transformBox, type Box } from '../geometry/box';
import { meanScale, multiply, scaling, type Matrix } from '../geometry/matrix';
import type { Font, Text } from '../model/kinds/text';
import { DEFAULT_PAINT_ORDER, strokeWidthOf, type Style } from '../model/style';
import { NOMINAL_FONT_SIZE, setNominalFont } from '../model/text/fonts';
import { decorationBoxes, layoutText, runMatrix, type TextRun } from '../model/text/layout';
import { canvasPaint } from './canvas/canvas-paint';
import { setFill, setStroke, strokeUnit } from './canvas/context-state';
import { pageAreaOf, type Surface } from './surface';

export function paintText(surface: Surface, text: Text, shapeStyle: Style, matrix: Matrix): void {
  paintRuns(surface, layoutText(text), shapeStyle, matrix);
}

/** Holds all the run's paint, in its own coordinates. */
export function runVisualBounds({ span, width }: TextRun, style: Style): Box {
  return grow(boxAt(0, 0, width, 0), 2 * (span.font.size + strokeWidthOf(style)));
}

export function paintRuns(surface: Surface, runs: readonly TextRun[], shapeStyle: Style, matrix: Matrix): void {
  const { context } = surface;
  const visible = pageAreaOf(surface);
  let font: Font | undefined;
  context.textAlign = 'left';
  for (const run of runs) {
    const { span } = run;
    const style = span.style ?? shapeStyle;
    const toPage = multiply(matrix, runMatrix(run));
    const ink = transformBox(toPage, runVisualBounds(run, style));
    const scale = span.font.size / NOMINAL_FONT_SIZE;
    if (!(scale > 0) || !intersects(ink, visible)) continue;
    const frame = multiply(multiply(surface.view, toPage), scaling(scale));
    context.setTransform(...frame);
    if (font !== span.font) setNominalFont(context, (font = span.font));
    context.direction = span.rightToLeft ? 'rtl' : 'ltr';
    const rules = decorationBoxes(run).map((box) => transformBox(scaling(1 / scale), box));

    for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
      if (part === 'markers') continue;
      const paint = style[part];
      if (paint === undefined) continue;
      const source = canvasPaint(surface, paint, { matrix, frame, ink });
      if (part === 'fill') {
        setFill(context, source, style.fillOpacity);
      } else {
        const pixel = 1 / meanScale(frame);
        setStroke(context, source, style, strokeUnit(surface, style, 1 / (pixel * scale)) * pixel, pixel);
      }
      context[`${part}Text`](span.text, 0, 0);
      for (const { left, top, right, bottom } of rules) context[`${part}Rect`](left, top, right - left, bottom - top);
    }
  }
}
