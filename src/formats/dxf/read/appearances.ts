/** From what an entity says about its colour, line type and weight to styles, by way of its layer and its insert. */
import { clamp } from '../../../geometry/rounding';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { LIMITS } from '../../../model/limits';
import type { Color, Style } from '../../../model/style';
import { BY_BLOCK, BY_LAYER, FOREGROUND, indexedColor, trueColor } from '../colors';
import type { Tags } from '../tags';
import type { DxfDocument } from './document';

/** An entity's own properties. Each may leave the choice to the layer or to the insert around the entity. */
export interface Pen {
  readonly layer: string;
  readonly color: Color | 'layer' | 'block';
  readonly opacity: number | 'layer' | 'block';
  /** Hundredths of a millimetre; 0 for a hairline. */
  readonly weight: number | 'layer' | 'block';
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
  /** Off or frozen. */
  readonly hidden: boolean;
  /** Unlike a layer that is off, a frozen one also hides what its inserts draw on other layers. */
  readonly frozen: boolean;
  readonly locked: boolean;
}

/** A pen with nothing left open. Equal appearances are one object, and so are their styles. */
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
export const OPACITY_BY_BLOCK = 0x01000000;
export const OPACITY_GIVEN = 0x02000000;
const FROZEN = 1;
const LOCKED = 4;
export const MAX_WEIGHT = 211;
const WIDEST_ON_SCREEN = 3;

/** Takes everything from the entity around it. */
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
  const indexed = index === BY_LAYER ? 'layer' : index === BY_BLOCK ? 'block' : indexedColor(Math.abs(index));
  const alpha = tags.number(440);
  return {
    layer,
    color: tags.has(420) && rgb !== -1 ? trueColor(rgb) : indexed,
    opacity: opacityOf(alpha) ?? (alpha & OPACITY_BY_BLOCK ? 'block' : 'layer'),
    weight: weight === WEIGHT_BY_LAYER ? 'layer' : weight === WEIGHT_BY_BLOCK ? 'block' : weight,
    lineType: tags.key(6) || 'BYLAYER',
    lineTypeScale: tags.number(48, 1),
    invisible: tags.number(60) === 1,
  };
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
    let layer = this.layers.get(key);
    if (!layer) this.layers.set(key, (layer = layerOf(this.document.entry('LAYER', key), name || '0')));
    return layer;
  }

  /** `outer` is the appearance of the insert that holds the entity. Inside one, layer 0 stands for the insert's layer. */
  resolve(pen: Pen, outer?: Appearance): Appearance {
    const own = this.layer(pen.layer);
    const layer = outer && own.name === '0' ? outer.layer : own;
    const block = outer ?? DEFAULTS;
    const color = pen.color === 'layer' ? layer.color : pen.color === 'block' ? block.color : pen.color;
    const opacity = pen.opacity === 'layer' ? layer.opacity : pen.opacity === 'block' ? block.opacity : pen.opacity;
    const weight = pen.weight === 'layer' ? layer.weight : pen.weight === 'block' ? block.weight : pen.weight;
    const { lineType } = pen.lineType === 'BYLAYER' ? layer : pen.lineType === 'BYBLOCK' ? block : pen;
    const key = `${layer.name}\n${color} ${opacity} ${weight} ${pen.lineTypeScale} ${lineType}`;
    let appearance = this.appearances.get(key);
    if (!appearance) {
      const lengths = this.document.entry('LTYPE', lineType).numbers(49);
      const dashes = dashesOf(lengths.map((length) => length * this.dashScale * Math.abs(pen.lineTypeScale)));
      this.appearances.set(key, (appearance = appearanceOf(layer, { color, opacity, weight, lineType }, dashes)));
    }
    return appearance;
  }
}

function layerOf(tags: Tags, name: string): DxfLayer {
  const index = tags.number(62, FOREGROUND);
  const flags = tags.number(70);
  const frozen = (flags & FROZEN) !== 0;
  return {
    name: tags.name(2) || name,
    color: tags.has(420) ? trueColor(tags.number(420)) : indexedColor(Math.abs(index)),
    opacity: opacityOf(tags.after(1001, 'ACCMTRANSPARENCY').number(1071)) ?? 1,
    weight: tags.number(370),
    lineType: tags.key(6),
    hidden: frozen || index < 0,
    frozen,
    locked: (flags & LOCKED) !== 0,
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
        minStrokePixels: clamp(width, 1, WIDEST_ON_SCREEN),
        lineCap: 'round',
        lineJoin: 'round',
      }
    : stroke;
  return {
    ...properties,
    layer,
    unbrokenLine,
    line: dashes ? { ...unbrokenLine, ...dashes, nonScalingStroke: true } : unbrokenLine,
    dot: { ...unbrokenLine, lineCap: 'round', minStrokePixels: clamp(width, 2, WIDEST_ON_SCREEN) },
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
    const continuesRun = dash.length > 0 && length < 0 === (dash.length % 2 === 0);
    dash.push(Math.abs(length) + (continuesRun ? dash.pop()! : 0));
  }
  const dashOffset = lengths.slice(first).reduce((sum, length) => sum + Math.abs(length), 0);
  // Round caps are what makes a dot, but they would close up the gaps of a heavy line.
  const hasDots = dash.includes(0);
  return { dash, ...(first > 0 && { dashOffset }), lineCap: hasDots ? 'round' : undefined };
}
