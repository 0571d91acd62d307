import { multiply, rotation, scaling } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import { clamp } from '../../../../geometry/rounding';
import { angleOf, moved, perpendicular } from '../../../../geometry/vector';
import type { Tags } from '../../tags';
import { placement } from '../entities/coordinates';
import { AREA, straight, UNBROKEN, type Piece, type Space } from '../entities/piece';

/** The sizes are in drawing units. */
export interface DimensionStyle {
  readonly arrowSize: number;
  /** If this is above 0, oblique strokes replace the arrows. */
  readonly tickSize: number;
  readonly textHeight: number;
  readonly textGap: number;
  /** The gap between the measured point and its extension line. */
  readonly extensionOffset: number;
  /** How far extension lines pass the dimension line. */
  readonly extensionOvershoot: number;
  readonly lengthFactor: number;
  readonly decimals: number;
  readonly separator: string;
  readonly keepsTrailingZeros: boolean;
  /** The text around the measurement, which `<>` stands for. */
  readonly template: string;
  readonly textStyle: Tags;
  /** The keys of blocks that draw the arrowheads. */
  readonly arrowBlock: string;
  readonly leaderArrowBlock: string;
}

/** A flag of `$DIMZIN`. */
const NO_TRAILING_ZEROS = 8;
const MAX_DECIMALS = 8;
const FULL_STOP = '.'.charCodeAt(0);

/** Each setting comes from the entity's overrides, else its DIMSTYLE entry, else the header. */
export function dimensionStyleOf(tags: Tags, { document }: Space): DimensionStyle {
  const entry = document.entry('DIMSTYLE', tags.key(3) || 'STANDARD');
  const overrides = tags.after(1000, 'DSTYLE').after(1002).before(1002);
  // The overrides are pairs of tags: the group code that is overridden, and then its value.
  const overrideOf = (code: number): Tags | undefined => {
    const at = overrides.values.findIndex((value, i) => i % 2 === 0 && Number(value) === code);
    return at >= 0 && at + 1 < overrides.length ? overrides.slice(at + 1, at + 2) : undefined;
  };
  const setting = (code: number, name: string, fallback: number): number =>
    overrideOf(code)?.numberAt(0) ?? entry.number(code, document.variable(name, fallback));
  const referencedRecord = (code: number): Tags => {
    const override = overrideOf(code);
    return override ? document.follow(override, override.codes[0]) : document.follow(entry, code);
  };
  const scale = setting(40, '$DIMSCALE', 1) || 1;
  return {
    arrowSize: scale * setting(41, '$DIMASZ', 2.5),
    tickSize: scale * setting(142, '$DIMTSZ', 0),
    textHeight: scale * Math.abs(setting(140, '$DIMTXT', 2.5)),
    textGap: scale * Math.abs(setting(147, '$DIMGAP', 0.625)),
    extensionOffset: scale * setting(42, '$DIMEXO', 0.625),
    extensionOvershoot: scale * setting(44, '$DIMEXE', 1.25),
    lengthFactor: Math.abs(setting(144, '$DIMLFAC', 1)) || 1,
    decimals: clamp(setting(271, '$DIMDEC', 2), 0, MAX_DECIMALS),
    separator: String.fromCharCode(setting(278, '$DIMDSEP', 0) || FULL_STOP),
    keepsTrailingZeros: !(setting(78, '$DIMZIN', NO_TRAILING_ZEROS) & NO_TRAILING_ZEROS),
    template: entry.text(3).includes('<>') ? entry.text(3) : `<>${entry.text(3)}`,
    textStyle: referencedRecord(340),
    arrowBlock: referencedRecord(342).key(2),
    leaderArrowBlock: referencedRecord(341).key(2),
  };
}

/** The arrowhead points along the unit vector `towards`. Without a block, it is the usual slim, filled triangle. */
export function arrowhead(tip: Point, towards: Point, size: number, block: string, space: Space): Piece[] {
  if (size <= 0) return [];
  if (space.document.blocks.has(block)) {
    const turn = multiply(rotation(angleOf(towards)), scaling(size));
    return [{ block, transform: placement(space.matrix, tip, turn, space) }];
  }
  const base = moved(tip, towards, -size);
  const across = perpendicular(towards);
  const corners = [tip, moved(base, across, size / 6), moved(base, across, -size / 6)];
  return [straight(space.matrix, corners, true, AREA)];
}

/** Draws the arrowhead or tick that ends a dimension line. */
export function terminator(tip: Point, towards: Point, style: DimensionStyle, space: Space): Piece[] {
  if (style.tickSize <= 0) return arrowhead(tip, towards, style.arrowSize, style.arrowBlock, space);
  const oblique = moved(towards, perpendicular(towards));
  const ends = [moved(tip, oblique, style.tickSize), moved(tip, oblique, -style.tickSize)];
  return [straight(space.matrix, ends, false, UNBROKEN)];
}
