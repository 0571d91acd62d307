/** Walks the drawing's tree, and writes a record for each shape, with its brush, colours and pattern. */
import { IDENTITY, isSimilarity, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import type { Geometry } from '../../../model/kinds';
import { boxOutline } from '../../../model/kinds/rect';
import type { Text } from '../../../model/kinds/text';
import { DEFAULT_PAINT_ORDER, NO_STYLE, strokeWidthOf, type Paint, type Style } from '../../../model/style';
import { decorationBoxes, layoutText, runMatrix } from '../../../model/text/layout';
import type { Channels } from '../../shared/flat-color';
import { LongText } from '../../shared/long-text';
import { Losses } from '../../shared/losses';
import { markerTrees, type LazyShapeTree } from '../../shared/plain-shapes';
import { arrowheadOf, type Arrowhead } from '../arrowheads';
import { bitsOfDashes } from '../brush';
import { OPEN_RECORDS } from '../dialect';
import { isPrinterFont, type PrinterFont } from '../fonts';
import { flipHorizontally, stippleOfPaint, type Stipple } from '../stipples';
import { colorField, GROUP_END, GROUP_START, numbers, record } from './fields';
import { imageRecord } from './images';
import { exactOutline, flatOutlines, type IdrawOutline } from './outlines';
import { clipText, printOnly } from './print-only';
import { passagesOf, passageText } from './text';

/** Where a shape is, and how far the groups around it fade it. */
interface RecordContext {
  readonly matrix: Matrix;
  readonly opacity: number;
}

/** Arrowheads that differ by less than this many pixels count as one size. */
const ARROW_SIZE_TOLERANCE = 0.01;
const WHITE: Channels = [255, 255, 255, 1];

export class RecordWriter {
  readonly text = new LongText();
  readonly losses = new Losses();
  readonly fonts = new Map<string, PrinterFont>();
  /** A file has one size of arrowhead. The first decides, and heads of other sizes are drawn as shapes. */
  arrow?: { readonly arrowLength: number; readonly arrowWidth: number };

  add(tree: LazyShapeTree, outer: Matrix, outerOpacity = 1): void {
    const { geometry, transform = IDENTITY, style = NO_STYLE, info, children = [] } = tree;
    if (tree.hidden) return this.losses.note('Hidden shapes and layers were left out');
    const context = { matrix: multiply(outer, transform), opacity: outerOpacity * (style.opacity ?? 1) };
    if (!(meanScale(context.matrix) > 0 && context.opacity > 0)) return;
    this.losses.noteEffects(style.clip ? { ...style, clip: undefined } : style);
    if (info?.layer) this.losses.note('Layers became groups');
    const isGrouped = geometry.kind === 'group' || style.clip;
    if (isGrouped) this.text.add(GROUP_START);
    if (style.clip) {
      this.losses.note('Clips apply only in print, not when the file is edited');
      this.text.add(clipText(style.clip, context.matrix));
    }
    if (geometry.kind === 'group') {
      for (const child of children) this.add(child, context.matrix, context.opacity);
    } else if (geometry.kind === 'image') {
      this.text.add(imageRecord(geometry, context.matrix, context.opacity, this.losses));
    } else if (geometry.kind === 'text') {
      this.addAsOne(this.textRecords(geometry, style, context));
    } else {
      this.addShape(geometry, style, context);
    }
    if (isGrouped) this.text.add(GROUP_END);
  }

  /** Adds the records of one shape, as a group if there are several. */
  private addAsOne(records: readonly string[]): void {
    for (const text of records.length > 1 ? [GROUP_START, ...records, GROUP_END] : records) this.text.add(text);
  }

  private addShape(geometry: Geometry, style: Style, context: RecordContext): void {
    const exact = exactOutline(geometry, context.matrix);
    this.losses.noteStretchedStroke(style, context.matrix);
    const arrowhead =
      exact && OPEN_RECORDS.includes(exact.kind) ? this.nativeArrowhead(style, context.matrix) : undefined;
    if (exact && arrowhead) {
      return this.text.add(this.shapeRecord(exact, { ...style, fill: arrowhead.fill }, context, true));
    }
    const markers = [...markerTrees({ geometry }, style, context.matrix)];
    const order = style.paintOrder ?? DEFAULT_PAINT_ORDER;
    // The fill and the stroke are each painted either under the markers or over them.
    const under = order.slice(0, markers.length > 0 ? order.indexOf('markers') : order.length);
    const addParts = (areUnder: boolean): void => {
      const fill = under.includes('fill') === areUnder ? style.fill : undefined;
      const stroke = under.includes('stroke') === areUnder ? style.stroke : undefined;
      this.addAsOne(this.shapeRecords(geometry, exact, { ...style, fill, stroke }, context));
    };
    if (markers.length > 0) this.text.add(GROUP_START);
    addParts(true);
    for (const [shapeTree, matrix] of markers) this.add(shapeTree, matrix, context.opacity);
    addParts(false);
    if (markers.length > 0) this.text.add(GROUP_END);
  }

  /** Returns the arrowhead that a style's markers stand for, if an idraw brush can draw them. */
  private nativeArrowhead(
    { markerStart, markerMid, markerEnd, fill, stroke }: Style,
    matrix: Matrix,
  ): Arrowhead | undefined {
    const marker = markerStart ?? markerEnd;
    if (!marker || markerMid || fill || (markerEnd && markerEnd !== marker)) return undefined;
    const head = arrowheadOf(marker);
    if (!head || head.pen.stroke !== stroke || (head.closed && !head.fill) || !isSimilarity(matrix)) return undefined;
    const arrowLength = head.length * meanScale(matrix);
    const arrowWidth = head.width * meanScale(matrix);
    this.arrow ??= { arrowLength, arrowWidth };
    const difference = Math.hypot(arrowLength - this.arrow.arrowLength, arrowWidth - this.arrow.arrowWidth);
    return difference < ARROW_SIZE_TOLERANCE ? head : undefined;
  }

  private shapeRecords(
    geometry: Geometry,
    exact: IdrawOutline | undefined,
    style: Style,
    context: RecordContext,
  ): string[] {
    const { fill, stroke, paintOrder = [] } = style;
    if (fill === undefined && stroke === undefined) return [];
    const flat = exact ? undefined : flatOutlines(geometry, context.matrix);
    if (flat?.isCurved) this.losses.note('Bézier curves became short straight lines');
    const edges = flat?.edges ?? [exact!];
    const strokeFirst = paintOrder.indexOf('stroke') < paintOrder.indexOf('fill');
    // A stipple shares the foreground colour with the stroke.
    const clashes =
      fill !== undefined && stroke !== undefined && (stippleOfPaint(fill)?.foreground ?? stroke) !== stroke;
    if (fill === undefined || (edges.length <= 1 && !clashes && !strokeFirst)) {
      return edges.map((edge) => this.shapeRecord(edge, style, context));
    }
    const area = this.shapeRecord(
      edges.length === 1 ? edges[0] : flat!.area(),
      { ...style, stroke: undefined },
      context,
    );
    const strokes =
      stroke === undefined ? [] : edges.map((edge) => this.shapeRecord(edge, { ...style, fill: undefined }, context));
    return strokeFirst ? [...strokes, area] : [area, ...strokes];
  }

  /** idraw has no colour for fills. The stroke takes the foreground, and the fill the background at full strength. */
  private shapeRecord({ kind, text }: IdrawOutline, style: Style, context: RecordContext, withArrows = false): string {
    const { fill, stroke } = style;
    const stipple = fill === undefined ? undefined : stippleOfPaint(fill);
    const fillColor =
      fill === undefined ? undefined : this.color(stipple?.background ?? fill, style.fillOpacity, context);
    const edge = stroke ?? stipple?.foreground;
    const foreground = edge === undefined ? fillColor! : this.color(edge, style.strokeOpacity, context);
    const isForeground = !stipple && String(fillColor) === String(foreground);
    const pattern = fillColor ? patternField(stipple?.tile, isForeground) : 'none SetP %I p n';
    const colors = colorField('cfg', foreground) + colorField('cbg', fillColor && !isForeground ? fillColor : WHITE);
    const tileScale = stipple && meanScale(multiply(context.matrix, stipple.transform));
    return record(
      kind,
      `${printOnly(style, tileScale)}${brushField(style, context.matrix, withArrows)}${colors}${pattern}\n${text}`,
    );
  }

  private textRecords(text: Text, style: Style, context: RecordContext): string[] {
    const onMissing = (): void => this.losses.note('Characters beyond Latin-1, Greek and common symbols were replaced');
    const records = passagesOf(text, context.matrix, onMissing).flatMap((passage) => {
      const { fill, fillOpacity, stroke, strokeOpacity } = passage.span.style ?? style;
      const paint = fill ?? stroke;
      if (paint === undefined || passage.span.font.size === 0) return [];
      if (stroke !== undefined) this.losses.note('Text lost its outline');
      if (!isPrinterFont(passage.span.font)) this.losses.note('Fonts became the nearest standard ones');
      this.losses.noteLettering(passage.span.font);
      this.fonts.set(passage.font.name, passage.font);
      const opacity = fill ? fillOpacity : strokeOpacity;
      return record('Text', colorField('cfg', this.color(paint, opacity, context)) + passageText(passage));
    });
    const decorations = layoutText(text).flatMap((run) =>
      decorationBoxes(run).flatMap((box) => {
        const { fill, fillOpacity } = run.span.style ?? style;
        const matrix = multiply(context.matrix, runMatrix(run));
        return this.shapeRecords(
          { kind: 'path', path: boxOutline(box) },
          undefined,
          { fill, fillOpacity },
          { ...context, matrix },
        );
      }),
    );
    return [...records, ...decorations];
  }

  private color(paint: Paint, opacity = 1, context: RecordContext): Channels {
    const [red, green, blue, own] = this.losses.flatten(paint);
    const alpha = own * opacity * context.opacity;
    if (alpha < 1) this.losses.note('See-through colours became opaque, as they look on white');
    return [red, green, blue, alpha];
  }
}

/** Without a stipple, the pattern is a shade: 0 for the foreground colour, or 1 for the background. */
function patternField(stipple: Stipple | undefined, isForeground: boolean): string {
  if (!stipple) return `%I p\n${isForeground ? 0 : 1} SetP`;
  const rows = flipHorizontally(stipple).map((row) => {
    const digits = parseInt(row, 2).toString(16);
    return digits.padStart(row.length / 4, '0');
  });
  return `%I p\n< ${rows.join(' ')} > -1 SetP`;
}

function brushField(style: Style, matrix: Matrix, withArrows: boolean): string {
  if (style.stroke === undefined) return 'none SetB %I b n\n';
  const unit = style.nonScalingStroke ? 1 : meanScale(matrix);
  const dash = style.dash?.some((length) => length > 0) ? style.dash.map((length) => length * unit) : [];
  const arrows = [style.markerStart, style.markerEnd].map((marker) => (withArrows && marker ? 1 : 0));
  const width = numbers(strokeWidthOf(style) * unit);
  const offset = numbers((style.dashOffset ?? 0) * unit);
  return `%I b ${bitsOfDashes(dash)}\n${width} ${arrows.join(' ')} [${numbers(...dash)}] ${offset} SetB\n`;
}
