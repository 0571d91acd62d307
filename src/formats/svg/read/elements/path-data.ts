/** Parses the `d` attribute of a path into lines and cubic curves. */
import { rotation, transformVector } from '../../../../geometry/matrix';
import type { Path } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { NumberScanner } from '../../css/numbers';

/** The kind of each argument of a command: `x` or `y` for a coordinate, `n` for a plain number and `f` for a flag. */
const ARGUMENT_KINDS = {
  M: 'xy',
  L: 'xy',
  H: 'x',
  V: 'y',
  C: 'xyxyxy',
  S: 'xyxy',
  Q: 'xyxy',
  T: 'xy',
  A: 'nnnffxy',
  Z: '',
};

const COMMANDS = new Map<string, { verb: string; kinds: string; isRelative: boolean }>();
for (const [verb, kinds] of Object.entries(ARGUMENT_KINDS)) {
  COMMANDS.set(verb, { verb, kinds, isRelative: false });
  COMMANDS.set(verb.toLowerCase(), { verb, kinds, isRelative: true });
}

const MAX_ARGUMENTS = ARGUMENT_KINDS.A.length;
/** An arc is cut into quarter turns. One that exceeds a whole number of them by only this much gets no extra piece. */
const QUARTER_TURN_TOLERANCE = 1e-6;

/** Returns the path up to its first error. `isWhole` says that it has none. */
export function parsePathData(text: string): { path: Path; isWhole: boolean } {
  const scanner = new NumberScanner(text);
  const tracer = new PathTracer();
  const numbers = new Float64Array(MAX_ARGUMENTS);
  let letter = '';
  while (!scanner.isDone) {
    const isFirst = letter === '';
    if (COMMANDS.has(text[scanner.at])) {
      letter = text[scanner.at++];
    } else if (letter === 'M' || letter === 'm') {
      letter = letter === 'M' ? 'L' : 'l';
    } else if (isFirst || letter === 'Z' || letter === 'z') {
      return { path: tracer.path.build(), isWhole: text.trim() === 'none' };
    }
    const { verb, kinds, isRelative } = COMMANDS.get(letter)!;
    let isInvalid = isFirst && verb !== 'M';
    for (let i = 0; i < kinds.length && !isInvalid; i++) {
      const kind = kinds[i];
      const origin = isRelative ? tracer.originFor(kind) : 0;
      numbers[i] = origin + (kind === 'f' ? scanner.flag() : scanner.item());
      isInvalid = Number.isNaN(numbers[i]);
    }
    if (isInvalid) return { path: tracer.path.build(), isWhole: false };
    tracer.draw(verb, numbers);
  }
  return { path: tracer.path.build(), isWhole: true };
}

type CurveKind = 'cubic' | 'quadratic' | 'none';

function curveKindOf(verb: string): CurveKind {
  if (verb === 'C' || verb === 'S') return 'cubic';
  return verb === 'Q' || verb === 'T' ? 'quadratic' : 'none';
}

/** Builds a path from commands whose coordinates are absolute, and tracks the current point. */
class PathTracer {
  readonly path = new PathBuilder();
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  /** The last control point, which a smooth curve of the same kind reflects. */
  private controlX = 0;
  private controlY = 0;
  private lastCurve: CurveKind = 'none';

  /** Returns what a relative argument of this kind is measured from. */
  originFor(kind: string): number {
    if (kind === 'x') return this.x;
    return kind === 'y' ? this.y : 0;
  }

  draw(verb: string, args: Float64Array): void {
    const { x, y } = this;
    const curve = curveKindOf(verb);
    const reflectedX = curve === this.lastCurve ? 2 * x - this.controlX : x;
    const reflectedY = curve === this.lastCurve ? 2 * y - this.controlY : y;
    this.lastCurve = curve;
    switch (verb) {
      case 'M':
        return this.move(args[0], args[1]);
      case 'L':
        return this.line(args[0], args[1]);
      case 'H':
        return this.line(args[0], y);
      case 'V':
        return this.line(x, args[0]);
      case 'C':
        return this.cubic(args[0], args[1], args[2], args[3], args[4], args[5]);
      case 'S':
        return this.cubic(reflectedX, reflectedY, args[0], args[1], args[2], args[3]);
      case 'Q':
        return this.quadratic(args[0], args[1], args[2], args[3]);
      case 'T':
        return this.quadratic(reflectedX, reflectedY, args[0], args[1]);
      case 'A':
        return this.arc(Math.abs(args[0]), Math.abs(args[1]), args[2], args[3] === 1, args[4] === 1, args[5], args[6]);
      default:
        this.path.closePath();
        this.setCurrent(this.startX, this.startY);
    }
  }

  private setCurrent(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  private move(x: number, y: number): void {
    this.path.moveTo(x, y);
    this.startX = x;
    this.startY = y;
    this.setCurrent(x, y);
  }

  private line(x: number, y: number): void {
    this.path.lineTo(x, y);
    this.setCurrent(x, y);
  }

  private cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.path.bezierCurveTo(x1, y1, x2, y2, x, y);
    this.controlX = x2;
    this.controlY = y2;
    this.setCurrent(x, y);
  }

  private quadratic(x1: number, y1: number, x: number, y: number): void {
    this.path.quadraticCurveTo(x1, y1, x, y);
    this.controlX = x1;
    this.controlY = y1;
    this.setCurrent(x, y);
  }

  /** Treats the ellipse as a unit circle. The pieces are placed from the arc's start, so its ends stay exact. */
  private arc(
    rx: number,
    ry: number,
    tilt: number,
    isLarge: boolean,
    isClockwise: boolean,
    x: number,
    y: number,
  ): void {
    const startX = this.x;
    const startY = this.y;
    this.setCurrent(x, y);
    const chord = transformVector(rotation(-tilt), { x: x - startX, y: y - startY });
    const halfChord = Math.hypot(chord.x / rx, chord.y / ry) / 2;
    if (!(halfChord > 0 && halfChord < Infinity)) return this.line(x, y);
    // Radii that are too short grow until the arc can span its ends.
    const growth = Math.max(1, halfChord);
    const smallSweep = 2 * Math.asin(Math.min(1, halfChord));
    const sweep = (isLarge ? 2 * Math.PI - smallSweep : smallSweep) * (isClockwise ? 1 : -1);
    const start = Math.atan2(chord.y / ry, chord.x / rx) - sweep / 2 - (Math.sign(sweep) * Math.PI) / 2;
    const tilting = rotation(tilt);
    const onEllipse = (u: number, v: number): Point =>
      transformVector(tilting, { x: u * rx * growth, y: v * ry * growth });
    const pieces = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - QUARTER_TURN_TOLERANCE) || 1;
    const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
    const tangent = (angle: number): Point => onEllipse(-Math.sin(angle) * handle, Math.cos(angle) * handle);
    let from = { x: startX, y: startY };
    for (let piece = 1; piece <= pieces; piece++) {
      const angle = start + (sweep * piece) / pieces;
      const offset = onEllipse(Math.cos(angle) - Math.cos(start), Math.sin(angle) - Math.sin(start));
      const to = piece === pieces ? { x, y } : { x: startX + offset.x, y: startY + offset.y };
      const leaving = tangent(angle - sweep / pieces);
      const arriving = tangent(angle);
      this.path.bezierCurveTo(from.x + leaving.x, from.y + leaving.y, to.x - arriving.x, to.y - arriving.y, to.x, to.y);
      from = to;
    }
  }
}
