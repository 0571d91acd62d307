import { boxAt, grow, heightOf, intersects, transformBox, widthOf, type Box } from '../geometry/box';
import { meanScale, multiply, scaling, type Matrix } from '../geometry/matrix';
import type { Font } from '../model/kinds/text';
import { DEFAULT_PAINT_ORDER, strokeWidthOf, type Style } from '../model/style';
import { NOMINAL_FONT_SIZE, setNominalFont } from '../model/text/fonts';
import { decorationBoxes, runMatrix, type TextRun } from '../model/text/layout';
import { canvasPaint } from './canvas/canvas-paint';
import { setFill, setStroke, strokeUnit } from './canvas/context-state';
import { pageAreaOf, type Surface, type TreePainter } from './surface';

/** A generous box around all the run's paint, in the run's own coordinates. */
export function runVisualBounds({ span, width }: TextRun, style: Style): Box {
  return grow(boxAt(0, 0, width, 0), 2 * (span.font.size + strokeWidthOf(style)));
}

/** `shapeStyle` applies to the spans that have no style of their own. `matrix` takes the text to the page. */
export function paintTextRuns(
  surface: Surface,
  runs: readonly TextRun[],
  shapeStyle: Style,
  matrix: Matrix,
  paintTrees: TreePainter,
): void {
  const { context } = surface;
  const visible = pageAreaOf(surface);
  let font: Font | undefined;
  context.textAlign = 'left';
  for (const run of runs) {
    const { span } = run;
    const style = span.style ?? shapeStyle;
    const toPage = multiply(matrix, runMatrix(run));
    const visualBounds = transformBox(toPage, runVisualBounds(run, style));
    const scale = span.font.size / NOMINAL_FONT_SIZE;
    if (!(scale > 0) || !intersects(visualBounds, visible)) continue;
    const contextMatrix = multiply(multiply(surface.view, toPage), scaling(scale));
    context.setTransform(...contextMatrix);
    if (font !== span.font) {
      font = span.font;
      setNominalFont(context, font);
    }
    context.direction = span.rightToLeft ? 'rtl' : 'ltr';
    const decorations = decorationBoxes(run).map((box) => transformBox(scaling(1 / scale), box));

    for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
      if (part === 'markers') continue;
      const paint = style[part];
      if (paint === undefined) continue;
      const source = canvasPaint(surface, paint, { matrix, contextMatrix, visualBounds }, paintTrees);
      if (part === 'fill') {
        setFill(context, source, style.fillOpacity);
        context.fillText(span.text, 0, 0);
        for (const box of decorations) context.fillRect(box.left, box.top, widthOf(box), heightOf(box));
      } else {
        const pixel = 1 / meanScale(contextMatrix);
        const unit = strokeUnit(surface, style, 1 / (pixel * scale)) * pixel;
        setStroke(context, source, style, unit, pixel);
        context.strokeText(span.text, 0, 0);
        for (const box of decorations) context.strokeRect(box.left, box.top, widthOf(box), heightOf(box));
      }
    }
  }
}
