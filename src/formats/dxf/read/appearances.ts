/** Resolves an entity's colour, line type and weight into styles, by way of its layer and the insert around it. */
import { getOrCreate } from '../../../base/maps';
import { clamp } from '../../../geometry/rounding';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { LIMITS } from '../../../model/limits';
import type { Color, Style } from '../../../model/style';
import { BY_BLOCK, BY_LAYER, FOREGROUND, indexedColor, trueColor } from '../colors';
import { LAYER_FROZEN, LAYER_LOCKED, MAX_WEIGHT, OPACITY_BY_BLOCK, OPACITY_GIVEN } from '../constants';
import type { Tags } from '../tags';
import type { DxfDocument } from './document';

/** A value, or the place to take it from: the entity's layer, or the insert of the block that holds the entity. */
type Inheritable<Value> = Value | 'layer' | 'block';

/** An entity's own properties. Each may leave the choice to the layer or to the insert around the entity. */
export interface Pen {
  readonly layer: string;
  readonly color: Inheritable<Color>;
  readonly opacity: Inheritable<number>;
  /** The line weight, in hundredths of a millimetre. 0 is a hairline. */
  readonly weight: Inheritable<number>;
  /** A key of the LTYPE table, `BYLAYER` or `BYBLOCK`. */
  readonly lineType: string;
  readonly lineTypeScale: number;
  readonly invisible: boolean;
}

interface Properties {
  readonly color: Color;
  readonly opacity: number;
  readonly weight: number;
  readonly lineType: string;
}

export interface DxfLayer extends Properties {
  readonly name: string;
  /** The layer is off or frozen. */
  readonly hidden: boolean;
  /** Unlike a layer that is off, a frozen one also hides what its inserts draw on other layers. */
  readonly frozen: boolean;
  readonly locked: boolean;
}

/** A pen with everything that it inherits filled in. Equal appearances are one object, and so are their styles. */
export interface Appearance extends Properties {
  readonly layer: DxfLayer;
  readonly line: Style;
  readonly unbrokenLine: Style;
  readonly dot: Style;
  readonly area: Style;
}

const DEFAULTS: Properties = { color: indexedColor(FOREGROUND), opacity: 1, weight: 0, lineType: 'CONTINUOUS' };
const WEIGHT_BY_LAYER = -1;
const WEIGHT_BY_BLOCK = -2;
/** However far the view zooms out, a heavy line stays up to this many pixels wide. */
const MAX_SCREEN_WIDTH = 3;

/** This pen takes everything from the entity around it. */
export const INHERITED_PEN: Pen = {
  layer: '0',
  color: 'block',
  opacity: 'block',
  weight: 'block',
  lineType: 'BYBLOCK',
  lineTypeScale: 1,
  invisible: false,
};

export function penOf(tags: Tags, layer: string): Pen {
  const index = tags.number(62, BY_LAYER);
  const weight = tags.number(370, WEIGHT_BY_LAYER);
  const rgb = tags.number(420, -1);
  const alpha = tags.number(440);
  return {
    layer,
    color: tags.has(420) && rgb !== -1 ? trueColor(rgb) : colorOfIndex(index),
    opacity: opacityOf(alpha) ?? (alpha & OPACITY_BY_BLOCK ? 'block' : 'layer'),
    weight: weightOf(weight),
    lineType: tags.key(6) || 'BYLAYER',
    lineTypeScale: tags.number(48, 1),
    invisible: tags.number(60) === 1,
  };
}

function colorOfIndex(index: number): Pen['color'] {
  if (index === BY_LAYER) return 'layer';
  if (index === BY_BLOCK) return 'block';
  return indexedColor(Math.abs(index));
}

function weightOf(value: number): Pen['weight'] {
  if (value === WEIGHT_BY_LAYER) return 'layer';
  if (value === WEIGHT_BY_BLOCK) return 'block';
  return value;
}

function inherit<Value>(own: Inheritable<Value>, ofLayer: Value, ofBlock: Value): Value {
  if (own === 'layer') return ofLayer;
  if (own === 'block') return ofBlock;
  return own;
}

function opacityOf(alpha: number): number | undefined {
  return alpha & OPACITY_GIVEN ? (alpha & 255) / 255 : undefined;
}

export class Appearances {
  private readonly layers = new Map<string, DxfLayer>();
  private readonly appearances = new Map<string, Appearance>();
  private readonly dashScale: number;

  constructor(
    private readonly document: DxfDocument,
    pixelsPerUnit: number,
  ) {
    this.dashScale = pixelsPerUnit * (Math.abs(document.variable('$LTSCALE', 1)) || 1);
  }

  layer(name: string): DxfLayer {
    const key = name.toUpperCase() || '0';
    return getOrCreate(this.layers, key, () => layerOf(this.document.entry('LAYER', key), name || '0'));
  }

  /**
   * `outer` is the appearance of the insert that holds the entity. Inside one, layer 0 stands for the insert's layer.
   */
  resolve(pen: Pen, outer?: Appearance): Appearance {
    const own = this.layer(pen.layer);
    const layer = outer && own.name === '0' ? outer.layer : own;
    const block = outer ?? DEFAULTS;
    const color = inherit(pen.color, layer.color, block.color);
    const opacity = inherit(pen.opacity, layer.opacity, block.opacity);
    const weight = inherit(pen.weight, layer.weight, block.weight);
    let { lineType } = pen;
    if (lineType === 'BYLAYER') lineType = layer.lineType;
    else if (lineType === 'BYBLOCK') lineType = block.lineType;
    const key = `${layer.name}\n${color} ${opacity} ${weight} ${pen.lineTypeScale} ${lineType}`;
    return getOrCreate(this.appearances, key, () => {
      const lengths = this.document.entry('LTYPE', lineType).numbers(49);
      const dashes = dashesOf(lengths.map((length) => length * this.dashScale * Math.abs(pen.lineTypeScale)));
      return appearanceOf(layer, { color, opacity, weight, lineType }, dashes);
    });
  }
}

function layerOf(tags: Tags, name: string): DxfLayer {
  const index = tags.number(62, FOREGROUND);
  const flags = tags.number(70);
  const frozen = (flags & LAYER_FROZEN) !== 0;
  return {
    name: tags.name(2) || name,
    color: tags.has(420) ? trueColor(tags.number(420)) : indexedColor(Math.abs(index)),
    opacity: opacityOf(tags.after(1001, 'ACCMTRANSPARENCY').number(1071)) ?? 1,
    weight: tags.number(370),
    lineType: tags.key(6),
    hidden: frozen || index < 0,
    frozen,
    locked: (flags & LAYER_LOCKED) !== 0,
  };
}

function appearanceOf(layer: DxfLayer, properties: Properties, dashes: Style | undefined): Appearance {
  const { color, opacity, weight } = properties;
  const width = (clamp(weight, 0, MAX_WEIGHT) / 100) * PIXELS_PER_UNIT.mm;
  const stroke: Style = { stroke: color, ...(opacity < 1 && { strokeOpacity: opacity }), strokeWidth: width };
  // A weight is a width on paper. As in a CAD program, it shows even when the whole of a large plan is in view.
  const unbrokenLine: Style = width
    ? {
        ...stroke,
        nonScalingStroke: true,
        minStrokePixels: clamp(width, 1, MAX_SCREEN_WIDTH),
        lineCap: 'round',
        lineJoin: 'round',
      }
    : stroke;
  return {
    ...properties,
    layer,
    unbrokenLine,
    line: dashes ? { ...unbrokenLine, ...dashes, nonScalingStroke: true } : unbrokenLine,
    dot: { ...unbrokenLine, lineCap: 'round', minStrokePixels: clamp(width, 2, MAX_SCREEN_WIDTH) },
    area: { fill: color, ...(opacity < 1 && { fillOpacity: opacity }), fillRule: 'evenodd' },
  };
}

/** A line type lists dashes as positive lengths, gaps as negative ones and dots as 0, in any order. */
function dashesOf(lengths: readonly number[]): Style | undefined {
  const first = lengths.findIndex((length, i) => length >= 0 && lengths.at(i - 1)! < 0);
  const period = lengths.reduce((sum, length) => sum + Math.abs(length), 0);
  if (first < 0 || !(period < LIMITS.coordinate)) return undefined;
  const dash: number[] = [];
  for (const length of [...lengths.slice(first), ...lengths.slice(0, first)]) {
    const isGap = length < 0;
    const isLastGap = dash.length % 2 === 0;
    if (dash.length > 0 && isGap === isLastGap) dash[dash.length - 1] += Math.abs(length);
    else dash.push(Math.abs(length));
  }
  const dashOffset = lengths.slice(first).reduce((sum, length) => sum + Math.abs(length), 0);
  // Round caps are what makes a dot, but they would close up the gaps of a heavy line.
  const hasDots = dash.includes(0);
  return { dash, ...(first > 0 && { dashOffset }), lineCap: hasDots ? 'round' : undefined };
}
