/**
 * Walks the drawing's tree, and turns its shapes into entities with layers and pens, and its named groups into blocks.
 */
import { getOrCreate } from '../../../base/maps';
import { determinant, IDENTITY, invert, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { angleOf, distance } from '../../../geometry/vector';
import { outlineOf, type Geometry } from '../../../model/kinds';
import { hasMarkers } from '../../../model/outlines/markers';
import { DEFAULT_PAINT_ORDER, NO_STYLE, strokeWidthOf, type Paint, type Style } from '../../../model/style';
import { channelsOf, flatColor, rgbOf } from '../../shared/flat-color';
import { Losses } from '../../shared/losses';
import { markerTrees, type LazyShapeTree } from '../../shared/plain-shapes';
import { MAX_WEIGHT, OPACITY_GIVEN } from '../constants';
import { subpathsOf } from '../subpaths';
import { edgeOfArea } from './area';
import { dashesOf } from './dashes';
import { edgeEntities, entity, fillEntities, strokeEntities, type Entity } from './outlines';
import { keepsCaps, keepsJoins } from './stroke-losses';
import { Names, point, tagText, type Tag } from './syntax';
import { CONTINUOUS, DEFAULT_WEIGHT, SymbolTables, type LayerEntry, type WrittenPen } from './tables';
import { textEntities } from './text';

/** An entity's type, and its tags after the handle and owner. */
export type EntityText = readonly [type: string, body: string];

/** What a shape takes from the groups around it. */
export interface EntityContext {
  readonly toPage: Matrix;
  /** The matrix to the coordinates of model space, or of the block that is being defined. */
  readonly toFile: Matrix;
  readonly layer: LayerEntry;
  readonly inBlock: boolean;
  readonly invisible: boolean;
  readonly opacity: number;
  /** Fills get a closed line round them, which is what cutters and plotters follow. */
  readonly outlinesFills: boolean;
  readonly emit: (entity: EntityText) => void;
}

/** The only line weights that DXF allows, in hundredths of a millimetre. */
const WEIGHTS = [5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];

const HAIRLINE = { lineType: CONTINUOUS, weight: DEFAULT_WEIGHT };
/** A change of width of up to this many pixels goes unseen. */
const WIDTH_TOLERANCE = 0.1;
/** On a line of up to this many pixels wide, the shape of the ends and corners goes unseen. */
const FINE_WIDTH = 1;
const SPLIT_OPACITY = 'Opacity was applied to each part, so overlaps show through';

export class EntityWriter {
  readonly tables = new SymbolTables();
  readonly losses = new Losses();
  /** The key is the block's name and content, so that equal groups share one block. */
  readonly blocks = new Map<string, { name: string; entities: EntityText[] }>();
  private readonly blockNames = new Names();

  constructor(private readonly pixelsPerUnit: number) {}

  /** `ownLayer` is the layer that `tree` stands for, where that is already in the table. */
  add(tree: LazyShapeTree, outer: EntityContext, ownLayer?: LayerEntry): void {
    const { geometry, transform = IDENTITY, style = NO_STYLE, info, children, hidden = false } = tree;
    if (info?.layer && !outer.inBlock) ownLayer ??= this.addLayer(tree, outer.layer.hidden);
    const namedLayer = ownLayer ?? (info?.cadLayer === undefined ? undefined : this.tables.layer(info.cadLayer));
    const context: EntityContext = {
      ...outer,
      toPage: multiply(outer.toPage, transform),
      toFile: multiply(outer.toFile, transform),
      layer: namedLayer ?? outer.layer,
      invisible: outer.invisible || (hidden && !namedLayer?.hidden),
      opacity: outer.opacity * (style.opacity ?? 1),
    };
    if (meanScale(context.toPage) === 0) return;
    this.losses.noteEffects(style);
    if ((style.opacity ?? 1) < 1 && hasSeveralParts(geometry, style)) this.losses.note(SPLIT_OPACITY);
    if (geometry.kind === 'image') {
      this.losses.note('Images were left out');
    } else if (geometry.kind !== 'group') {
      this.addShape(geometry, style, context);
    } else if (info?.label && !info.layer && isUnskewed(context.toFile)) {
      this.addInsert(info.label, children ?? [], context);
    } else {
      for (const child of children ?? []) this.add(child, context);
    }
  }

  addLayer({ info, hidden = false, locked }: LazyShapeTree, withinHidden = false): LayerEntry {
    return this.tables.addLayer(info?.label ?? info?.name ?? 'Layer', hidden || withinHidden, locked);
  }

  private addInsert(label: string, children: Iterable<LazyShapeTree>, context: EntityContext): void {
    const entities: EntityText[] = [];
    const toFile: Matrix = [1 / this.pixelsPerUnit, 0, 0, -1 / this.pixelsPerUnit, 0, 0];
    const emit = (member: EntityText): void => {
      entities.push(member);
    };
    const inside = { ...context, toFile, layer: this.tables.layer('0'), inBlock: true, invisible: false, emit };
    for (const child of children) this.add(child, inside);
    const key = `${label}\n${entities.join('')}`;
    const block = getOrCreate(this.blocks, key, () => ({ name: this.blockNames.claim(label), entities }));
    const placed = multiply(context.toFile, invert(toFile)!);
    // A mirror image is given by a negative scale along x, as CAD programs do it.
    const sense = Math.sign(determinant(placed));
    const [a, b, c, d, x, y] = placed;
    const scale: Tag[] = [
      [41, sense * Math.hypot(a, b)],
      [42, Math.hypot(c, d)],
      [43, 1],
    ];
    const angle = angleOf({ x: sense * a, y: sense * b });
    const tags: Tag[] = [[2, block.name], ...point(10, { x, y }), ...scale, [50, angle]];
    this.emit(entity('INSERT', 'AcDbBlockReference', tags), [], context);
  }

  private addShape(geometry: Geometry, style: Style, context: EntityContext): void {
    if (geometry.kind === 'text') {
      for (const [text, span] of textEntities(geometry, context.toFile, this.tables)) {
        const { fill, fillOpacity, stroke, strokeOpacity } = span.style ?? style;
        this.losses.noteLettering(span.font);
        if (stroke) this.losses.note('Text lost its outline');
        const paint = fill ?? stroke;
        if (paint) this.paint([text], paint, fill ? fillOpacity : strokeOpacity, context);
      }
      return;
    }
    for (const part of style.paintOrder ?? DEFAULT_PAINT_ORDER) {
      if (part === 'markers') this.addMarkers(geometry, style, context);
      if (part === 'fill' && style.fill) this.addFill(geometry, style, style.fill, context);
      if (part === 'stroke' && style.stroke) this.addStroke(geometry, style, style.stroke, context);
    }
  }

  private addFill(geometry: Geometry, style: Style, paint: Paint, context: EntityContext): void {
    const edge = edgeOfArea(geometry, !!style.fillRule, context.toFile);
    this.paint(fillEntities(edge), paint, style.fillOpacity, context);
    if (!context.outlinesFills || isStrokedAllRound(geometry, style)) return;
    const outlines = edgeEntities(geometry, context.toFile, edge);
    if (outlines.length > 0) this.losses.note('Fills were given a thin outline, for cutters to follow');
    this.paint(outlines, flatColor(paint), style.fillOpacity, context, HAIRLINE);
  }

  private addMarkers(geometry: Geometry, style: Style, context: EntityContext): void {
    for (const [shapeTree, placed] of markerTrees({ geometry }, style, IDENTITY)) {
      this.add(shapeTree, {
        ...context,
        toPage: multiply(context.toPage, placed),
        toFile: multiply(context.toFile, placed),
        outlinesFills: false,
      });
    }
  }

  /** A thin stroke becomes a line weight, and a wide one the width of a polyline. */
  private addStroke(geometry: Geometry, style: Style, paint: Paint, context: EntityContext): void {
    const pageScale = meanScale(context.toPage);
    const unit = style.nonScalingStroke ? 1 : pageScale;
    const pageWidth = strokeWidthOf(style) * unit;
    const hundredths = (100 * pageWidth) / PIXELS_PER_UNIT.mm;
    const isWide = Math.round(hundredths) > MAX_WEIGHT || (!!style.minStrokePixels && !style.nonScalingStroke);
    const nearest = WEIGHTS.reduce((best, weight) =>
      Math.abs(weight - hundredths) < Math.abs(best - hundredths) ? weight : best,
    );
    const weight = isWide || pageWidth === 0 ? DEFAULT_WEIGHT : nearest;
    const { elements, isBlank, isShifted } = dashesOf(style, unit / this.pixelsPerUnit);
    if (isBlank) return;
    const lineType = this.tables.lineType(elements);
    const width = isWide ? (pageWidth * meanScale(context.toFile)) / pageScale : 0;
    const entities = strokeEntities(geometry, context.toFile, width, elements.length > 0);
    if (entities.length === 0) return;
    this.paint(entities, paint, style.strokeOpacity, context, { lineType, weight });

    const { losses } = this;
    const widthChange = (Math.abs(nearest - hundredths) * PIXELS_PER_UNIT.mm) / 100;
    const opacity = channelsOf(paint)[3] * (style.strokeOpacity ?? 1) * context.opacity;
    losses.noteStretchedStroke(style, context.toPage);
    if (isShifted) losses.note('Dashes were shifted along their lines');
    if (!isWide && widthChange > WIDTH_TOLERANCE) losses.note('Stroke widths became the nearest line weights');
    if (opacity < 1 && entities.length > 1) losses.note(SPLIT_OPACITY);
    const keepsEnds = (pageWidth <= FINE_WIDTH && !elements.length) || keepsCaps(geometry, style, isWide, elements);
    const keepsCorners = pageWidth <= FINE_WIDTH || keepsJoins(geometry, style, isWide);
    if (pageWidth > 0 && !(keepsEnds && keepsCorners)) losses.note('The ends and corners of strokes changed shape');
  }

  /** Emits `entities`, with tags for whatever differs from the pen of their layer. */
  private paint(
    entities: Entity[],
    paint: Paint,
    opacity = 1,
    context: EntityContext,
    line?: Omit<WrittenPen, 'rgb'>,
  ): void {
    const channels = this.losses.flatten(paint);
    const alpha = Math.round(255 * channels[3] * opacity * context.opacity);
    if (alpha === 0 || entities.length === 0) return;
    const { layer } = context;
    // In a block, layer 0 stands for the layer of each insert, whose pen is not known here.
    const followsInsertLayer = context.inBlock && layer.name === '0';
    let layerPen = followsInsertLayer ? undefined : layer.pen;
    const { lineType, weight } = line ?? layerPen ?? HAIRLINE;
    const rgb = rgbOf(channels);
    if (!followsInsertLayer && !layerPen) {
      layerPen = { rgb, lineType, weight };
      layer.pen = layerPen;
    }
    const tags: Tag[] = [];
    if (lineType !== layerPen?.lineType) tags.push([6, lineType]);
    if (rgb !== layerPen?.rgb) tags.push(...this.tables.colorTags(rgb));
    if (weight !== layerPen?.weight) tags.push([370, weight]);
    if (alpha < 255) tags.push([440, OPACITY_GIVEN | alpha]);
    for (const each of entities) this.emit(each, tags, context);
  }

  private emit({ type, tags }: Entity, pen: readonly Tag[], { layer, invisible, emit }: EntityContext): void {
    const common: Tag[] = [[100, 'AcDbEntity'], [8, layer.name], ...pen];
    if (invisible) common.push([60, 1]);
    emit([type, tagText(common) + tagText(tags)]);
  }
}

function hasSeveralParts({ kind }: Geometry, style: Style): boolean {
  return kind === 'group' || hasMarkers(style) || (style.fill !== undefined && style.stroke !== undefined);
}

/** Whether the stroke is a closed outline already. A second one would be cut twice. */
function isStrokedAllRound(geometry: Geometry, style: Style): boolean {
  if (!style.stroke || channelsOf(style.stroke)[3] * (style.strokeOpacity ?? 1) === 0) return false;
  return subpathsOf(outlineOf(geometry)).every(({ controls }) => distance(controls[0], controls.at(-1)) === 0);
}

/** An insert can turn, scale and mirror its block, but not skew or flatten it. */
function isUnskewed(matrix: Matrix): boolean {
  const [a, b, c, d] = matrix;
  return Math.abs(a * c + b * d) < 1e-9 * Math.abs(determinant(matrix));
}
