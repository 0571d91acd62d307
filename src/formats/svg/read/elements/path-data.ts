import { rotation, transformVector } from '../../../../geometry/matrix';
import type { Path } from '../../../../geometry/paths/path';
import { PathBuilder } from '../../../../geometry/paths/path-builder';
import { NumberScanner } from '../../css/numbers';

/** What each number of a command is: an x, a y, a plain number or a flag. */
const ARGUMENTS = new Map(
  Object.entries({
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
  }).flatMap(([verb, kinds]) =>
    [verb, verb.toLowerCase()].map((letter) => [letter, { verb, kinds, isRelative: letter !== verb }] as const),
  ),
);

/** The path up to its first error, if it has one. */
export function parsePathData(text: string): { path: Path; isWhole: boolean } {
  const scanner = new NumberScanner(text);
  const tracer = new PathTracer();
  const numbers = new Float64Array(7);
  let letter = '';
  while (!scanner.isDone) {
    const isFirst = letter === '';
    if (ARGUMENTS.has(text[scanner.at])) {
      letter = text[scanner.at++];
    } else if (letter === 'M' || letter === 'm') {
      letter = letter === 'M' ? 'L' : 'l';
    } else if (isFirst || letter === 'Z' || letter === 'z') {
      return { path: tracer.path.build(), isWhole: text.trim() === 'none' };
    }
    const { verb, kinds, isRelative } = ARGUMENTS.get(letter)!;
    let isInvalid = isFirst && verb !== 'M';
    for (let i = 0; i < kinds.length && !isInvalid; i++) {
      const kind = kinds[i];
      const origin = !isRelative ? 0 : kind === 'x' ? tracer.x : kind === 'y' ? tracer.y : 0;
      numbers[i] = origin + (kind === 'f' ? scanner.flag() : scanner.item());
      isInvalid = Number.isNaN(numbers[i]);
    }
    if (isInvalid) return { path: tracer.path.build(), isWhole: false };
    tracer.draw(verb, numbers);
  }
  return { path: tracer.path.build(), isWhole: true };
}

/** Follows commands whose coordinates are absolute. */
class PathTracer {
  readonly path = new PathBuilder();
  x = 0;
  y = 0;
  private startX = 0;
  private startY = 0;
  /** The last control point, which a smooth curve of the same kind mirrors. */
  private controlX = 0;
  private controlY = 0;
  private curve = '';

  draw(verb: string, n: Float64Array): void {
    const { path, x, y } = this;
    const curve = verb === 'C' || verb === 'S' ? 'C' : verb === 'Q' || verb === 'T' ? 'Q' : '';
    const mirrorX = curve === this.curve ? 2 * x - this.controlX : x;
    const mirrorY = curve === this.curve ? 2 * y - this.controlY : y;
    this.curve = curve;
    switch (verb) {
      case 'M':
        return void path.moveTo((this.x = this.startX = n[0]), (this.y = this.startY = n[1]));
      case 'L':
        return void path.lineTo((this.x = n[0]), (this.y = n[1]));
      case 'H':
        return void path.lineTo((this.x = n[0]), y);
      case 'V':
        return void path.lineTo(x, (this.y = n[0]));
      case 'C':
        return this.cubic(n[0], n[1], n[2], n[3], n[4], n[5]);
      case 'S':
        return this.cubic(mirrorX, mirrorY, n[0], n[1], n[2], n[3]);
      case 'Q':
        return this.quadratic(n[0], n[1], n[2], n[3]);
      case 'T':
        return this.quadratic(mirrorX, mirrorY, n[0], n[1]);
      case 'A':
        return this.arc(Math.abs(n[0]), Math.abs(n[1]), n[2], n[3] === 1, n[4] === 1, n[5], n[6]);
      default:
        path.closePath();
        this.x = this.startX;
        this.y = this.startY;
    }
  }

  private cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.path.bezierCurveTo(x1, y1, (this.controlX = x2), (this.controlY = y2), (this.x = x), (this.y = y));
  }

  private quadratic(x1: number, y1: number, x: number, y: number): void {
    this.path.quadraticCurveTo((this.controlX = x1), (this.controlY = y1), (this.x = x), (this.y = y));
  }

  /** Works where the ellipse is a unit circle. The pieces are placed from the arc's ends, which so stay exact. */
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
    this.x = x;
    this.y = y;
    const chord = transformVector(rotation(-tilt), { x: x - startX, y: y - startY });
    const half = Math.hypot(chord.x / rx, chord.y / ry) / 2;
    if (!(half > 0 && half < Infinity)) return void this.path.lineTo(x, y);
    // Radii that are too short grow until the arc can span its ends.
    const growth = Math.max(1, half);
    const small = 2 * Math.asin(Math.min(1, half));
    const sweep = (isLarge ? 2 * Math.PI - small : small) * (isClockwise ? 1 : -1);
    const start = Math.atan2(chord.y / ry, chord.x / rx) - sweep / 2 - (Math.sign(sweep) * Math.PI) / 2;
    const turn = rotation(tilt);
    const onEllipse = (u: number, v: number): { x: number; y: number } =>
      transformVector(turn, { x: u * rx * growth, y: v * ry * growth });
    const pieces = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6) || 1;
    const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
    const tangent = (angle: number): { x: number; y: number } =>
      onEllipse(-Math.sin(angle) * handle, Math.cos(angle) * handle);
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
