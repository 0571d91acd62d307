import { determinant, IDENTITY, invert, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { angleOf } from '../../../geometry/vector';
import type { Geometry } from '../../../drawing/kinds';
import { NO_STYLE, strokeWidthOf, type Paint, type Style } from '../../../drawing/style';
import { rgbOf } from '../../flat-color';
import { Losses } from '../../losses';
import { markerFigures, type Branch } from '../../plain-shapes';
import { HEAVIEST_WEIGHT, OPACITY_GIVEN } from '../looks';
import { entity, fillEntities, strokeEntities, type Entity } from './outlines';
import { Names, point, tagText, type Tag } from './output';
import { CONTINUOUS, DEFAULT_WEIGHT, SymbolTables, type LayerEntry, type Pen } from './tables';
import { textEntities } from './text';

/** An entity's type, and its tags after the handle and owner. */
export type EntityText = readonly [type: string, body: string];

/** What the groups around a shape make of it. */
export interface Setting {
  readonly toPage: Matrix;
  /** To the coordinates of model space, or of the block that is being defined. */
  readonly toFile: Matrix;
  readonly layer: LayerEntry;
  readonly inBlock: boolean;
  readonly invisible: boolean;
  readonly opacity: number;
  emit(entity: EntityText): void;
}

/** The only ones allowed, in hundredths of a millimetre. */
const WEIGHTS = [5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];

export class EntityWriter {
  readonly tables = new SymbolTables();
  readonly losses = new Losses();
  /** By their content, so that equal groups share one. */
  readonly blocks = new Map<string, { name: string; entities: EntityText[] }>();
  private readonly blockNames = new Names();

  constructor(private readonly pixelsPerUnit: number) {}

  /** `own` is the layer that `branch` stands for, where that is already in the table. */
  add(branch: Branch, outer: Setting, own?: LayerEntry): void {
    const { geometry, transform = IDENTITY, style = NO_STYLE, info, children, hidden = false } = branch;
    if (info?.layer && !outer.inBlock) own ??= this.addLayer(branch, outer.layer.hidden);
    const named = own ?? (info?.cadLayer === undefined ? undefined : this.tables.layer(info.cadLayer));
    const setting: Setting = {
      ...outer,
      toPage: multiply(outer.toPage, transform),
      toFile: multiply(outer.toFile, transform),
      layer: named ?? outer.layer,
      invisible: outer.invisible || (hidden && !named?.hidden),
      opacity: outer.opacity * (style.opacity ?? 1),
    };
    this.losses.noteEffects(style);
    if (geometry.kind === 'image') this.losses.note('Images were left out');
    else if (geometry.kind !== 'group') this.addShape(geometry, style, setting);
    else if (info?.label && !info.layer && isUnskewed(setting.toFile))
      this.addInsert(info.label, children ?? [], setting);
    else for (const child of children ?? []) this.add(child, setting);
  }

  addLayer({ info, hidden = false, locked }: Branch, withinHidden = false): LayerEntry {
    return this.tables.addLayer(info?.label ?? info?.name ?? 'Layer', hidden || withinHidden, locked);
  }

  private addInsert(label: string, children: Iterable<Branch>, setting: Setting): void {
    const entities: EntityText[] = [];
    const toFile: Matrix = [1 / this.pixelsPerUnit, 0, 0, -1 / this.pixelsPerUnit, 0, 0];
    const emit = (member: EntityText): void => void entities.push(member);
    const inside = { ...setting, toFile, layer: this.tables.layer('0'), inBlock: true, invisible: false, emit };
    for (const child of children) this.add(child, inside);
    const key = `${label}\n${entities.join('')}`;
    const block = this.blocks.get(key) ?? { name: this.blockNames.claim(label), entities };
    this.blocks.set(key, block);
    const placed = multiply(setting.toFile, invert(toFile)!);
    // A mirror image is given by a negative scale along x, as CAD programs do it.
    const sense = Math.sign(determinant(placed));
    const [a, b, c, d, x, y] = placed;
    const scale: Tag[] = [
      [41, sense * Math.hypot(a, b)],
      [42, Math.hypot(c, d)],
      [43, 1],
    ];
    const angle = angleOf({ x: sense * a, y: sense * b });
    this.emit(
      entity('INSERT', 'AcDbBlockReference', [[2, block.name], ...point(10, { x, y }), ...scale, [50, angle]]),
      [],
      setting,
    );
  }

  private addShape(geometry: Geometry, style: Style, setting: Setting): void {
    if (geometry.kind === 'text') {
      for (const [text, span] of textEntities(geometry, setting.toFile, this.tables)) {
        const { fill, fillOpacity, stroke } = span.style ?? style;
        if (fill ?? stroke) this.paint([text], (fill ?? stroke)!, fillOpacity, setting);
      }
      return;
    }
    if (style.fill !== undefined)
      this.paint(fillEntities(geometry, setting.toFile), style.fill, style.fillOpacity, setting);
    if (style.stroke !== undefined) this.addStroke(geometry, style, style.stroke, setting);
    for (const [figure, placed] of markerFigures({ geometry }, style, IDENTITY)) {
      this.add(figure, {
        ...setting,
        toPage: multiply(setting.toPage, placed),
        toFile: multiply(setting.toFile, placed),
      });
    }
  }

  /** A thin stroke becomes a line weight, and a wide one the width of a polyline. */
  private addStroke(geometry: Geometry, style: Style, paint: Paint, setting: Setting): void {
    const pageScale = meanScale(setting.toPage);
    if (pageScale === 0) return;
    const unit = style.nonScalingStroke ? 1 : pageScale;
    const onPage = strokeWidthOf(style) * unit;
    const hundredths = (100 * onPage) / PIXELS_PER_UNIT.mm;
    const isWide = Math.round(hundredths) > HEAVIEST_WEIGHT || (!!style.minStrokePixels && !style.nonScalingStroke);
    const nearest = WEIGHTS.reduce((best, weight) =>
      Math.abs(weight - hundredths) < Math.abs(best - hundredths) ? weight : best,
    );
    const weight = isWide || onPage === 0 ? DEFAULT_WEIGHT : nearest;
    const lineType = this.tables.lineType(style.dash?.map((length) => (length * unit) / this.pixelsPerUnit) ?? []);
    const width = isWide ? (onPage * meanScale(setting.toFile)) / pageScale : 0;
    this.paint(strokeEntities(geometry, setting.toFile, width), paint, style.strokeOpacity, setting, {
      lineType,
      weight,
    });
  }

  private paint(entities: Entity[], paint: Paint, opacity = 1, setting: Setting, line?: Omit<Pen, 'rgb'>): void {
    const channels = this.losses.flatten(paint);
    const alpha = Math.round(255 * channels[3] * opacity * setting.opacity);
    if (alpha === 0 || entities.length === 0) return;
    const { layer } = setting;
    // In a block, layer 0 stands for the layer of each insert, whose pen is not known here.
    const floats = setting.inBlock && layer.name === '0';
    const { lineType, weight } = line ??
      (floats ? undefined : layer.pen) ?? { lineType: CONTINUOUS, weight: DEFAULT_WEIGHT };
    const rgb = rgbOf(channels);
    const given = floats ? undefined : (layer.pen ??= { rgb, lineType, weight });
    const tags: Tag[] = [];
    if (lineType !== given?.lineType) tags.push([6, lineType]);
    if (rgb !== given?.rgb) tags.push(...this.tables.colorTags(rgb));
    if (weight !== given?.weight) tags.push([370, weight]);
    if (alpha < 255) tags.push([440, OPACITY_GIVEN | alpha]);
    for (const each of entities) this.emit(each, tags, setting);
  }

  private emit({ type, tags }: Entity, pen: readonly Tag[], { layer, invisible, emit }: Setting): void {
    const common: Tag[] = [[100, 'AcDbEntity'], [8, layer.name], ...pen, ...(invisible ? [[60, 1] as const] : [])];
    emit([type, tagText(common) + tagText(tags)]);
  }
}

/** An insert can turn, scale and mirror its block, but not skew or flatten it. */
function isUnskewed(matrix: Matrix): boolean {
  const [a, b, c, d] = matrix;
  return Math.abs(a * c + b * d) < 1e-9 * Math.abs(determinant(matrix));
}
