/** A stream of drawing operators. It writes bytes, not strings, and compresses as it goes: it may hold millions. */
import { Zlib } from 'fflate';
import { withRoom } from '../../../base/arrays';
import type { Box } from '../../../geometry/box';
import type { PathSink } from '../../../geometry/paths/path';
import { clamp } from '../../../geometry/rounding';
import { COMPRESSION, FLATE, type PdfFile, type Ref } from '../file';
import { MAX_NUMBER, real } from '../syntax';

/** The skew that `setAskew` applies: a nanometre in a metre. Its square is lost in rounding, so the opposite skew undoes it exactly. */
const SKEW = '0.000000001';

const CHUNK_BYTES = 1 << 20;
const MAX_COORDINATE_BYTES = 16;

const SPACE = ' '.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const ZERO = '0'.charCodeAt(0);
const NEWLINE = '\n'.charCodeAt(0);

type ResourceKind = 'ExtGState' | 'Font' | 'Pattern' | 'XObject';

/** The parts of the graphics state that are set by operators alone. */
type Setting = 'fill' | 'stroke' | 'lineStyle' | 'dash';

/** What is known to be in force. A stream inherits the rest from wherever it is used. */
type State = Partial<Record<Setting, string>> & { alpha: number; width?: number; isAskew: boolean };

export class ContentStream implements PathSink {
  private bytes = new Uint8Array(64);
  private used = 0;
  private readonly compressed: Uint8Array[] = [];
  private compressor?: Zlib;
  private readonly resources = new Map<Ref, ResourceKind>();
  private state: State = { alpha: 1, isAskew: false };
  private readonly saved: State[] = [];

  constructor(private readonly file: PdfFile) {}

  /** Writes one line of operators, which must be ASCII. */
  write(text: string): void {
    this.bytes = withRoom(this.bytes, this.used + text.length + 1);
    const { bytes } = this;
    for (let i = 0; i < text.length; i++) bytes[this.used++] = text.charCodeAt(i);
    bytes[this.used++] = NEWLINE;
    if (this.used >= CHUNK_BYTES) this.compress(false);
  }

  /** Writes `operators` unless they are already in force. */
  set(setting: Setting, operators: string): void {
    if (this.state[setting] === operators) return;
    this.state[setting] = operators;
    this.write(operators);
  }

  /** Sets the opacity of fills, strokes, images and groups alike. */
  setAlpha(alpha: number): void {
    if (this.state.alpha === alpha) return;
    this.state.alpha = alpha;
    this.write(this.graphicsState(`/ca ${alpha.toFixed(3)} /CA ${alpha.toFixed(3)}`));
  }

  setLineWidth(width: number): void {
    if (this.state.width === width) return;
    this.state.width = width;
    this.write(`${real(width)} w`);
  }

  /**
   * Poppler moves level and upright edges to whole pixels, whatever the file asks, and so draws a thin line many times
   * too heavy. It leaves alone what is askew, however slightly. Images, patterns and clips are better off straight.
   */
  setAskew(isAskew: boolean): void {
    if (this.state.isAskew === isAskew) return;
    this.state.isAskew = isAskew;
    this.write(isAskew ? `1 ${SKEW} ${SKEW} 1 0 0 cm` : `1 -${SKEW} -${SKEW} 1 0 0 cm`);
  }

  save(): void {
    this.setAskew(false);
    this.saved.push({ ...this.state });
    this.write('q');
  }

  restore(): void {
    this.state = this.saved.pop()!;
    this.write('Q');
  }

  /** Lists the object among the stream's resources, and returns the name by which operators refer to it. */
  nameOf(kind: ResourceKind, ref: Ref): string {
    this.resources.set(ref, kind);
    return `/R${parseInt(ref)}`;
  }

  /** The operator that applies these entries of a graphics state dictionary. */
  graphicsState(entries: string): string {
    return `${this.nameOf('ExtGState', this.file.add(`<< ${entries} >>`))} gs`;
  }

  /** Draws a stored form or image. */
  place(object: Ref): void {
    this.setAskew(false);
    this.write(`${this.nameOf('XObject', object)} Do`);
  }

  moveTo(x: number, y: number): void {
    this.point(x, y).write('m');
  }

  lineTo(x: number, y: number): void {
    this.point(x, y).write('l');
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.point(x1, y1).point(x2, y2).point(x, y).write('c');
  }

  closePath(): void {
    this.write('h');
  }

  /** Writes a rectangle that starts at `left`, `top`. `right` may be less than `left`, which reverses its direction. */
  box({ left, top, right, bottom }: Box): void {
    this.point(left, top)
      .point(right - left, bottom - top)
      .write('re');
  }

  /** The entry that says what the names in the operators stand for. */
  resourcesEntry(): string {
    const lists = new Map<ResourceKind, string>();
    for (const [ref, kind] of this.resources) {
      lists.set(kind, `${lists.get(kind) ?? ''}${this.nameOf(kind, ref)} ${ref} `);
    }
    const entries = [...lists].map(([kind, list]) => ` /${kind} << ${list}>>`);
    return `/Resources <<${entries.join('')} >>`;
  }

  /** Ends the stream and stores it, with `entries` in its dictionary. */
  store(entries: string): Ref {
    if (!this.compressor) return this.file.addStream(entries, this.bytes.subarray(0, this.used));
    this.compress(true);
    return this.file.addEncodedStream(`${entries} ${FLATE}`, this.compressed);
  }

  private compress(isLast: boolean): void {
    this.compressor ??= new Zlib(COMPRESSION, (chunk) => this.compressed.push(chunk));
    this.compressor.push(this.bytes.subarray(0, this.used), isLast);
    this.used = 0;
  }

  private point(x: number, y: number): this {
    this.bytes = withRoom(this.bytes, this.used + 2 * MAX_COORDINATE_BYTES);
    this.coordinate(x);
    this.coordinate(y);
    return this;
  }

  /** Writes a number to three decimal places, and a space, without making a string. */
  private coordinate(value: number): void {
    const { bytes } = this;
    const thousandths = Math.round(clamp(Math.abs(value) || 0, 0, MAX_NUMBER) * 1000);
    let whole = Math.floor(thousandths / 1000) | 0;
    let fraction = (thousandths - whole * 1000) | 0;
    if (value < 0 && thousandths > 0) bytes[this.used++] = MINUS;
    // The whole part is written backwards, from the place of its last digit.
    let at = this.used;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) at++;
    this.used = at + 1;
    do {
      bytes[at--] = ZERO + (whole % 10);
      whole = (whole / 10) | 0;
    } while (whole > 0);
    if (fraction > 0) bytes[this.used++] = POINT;
    while (fraction > 0) {
      bytes[this.used++] = ZERO + ((fraction / 100) | 0);
      fraction = (fraction % 100) * 10;
    }
    bytes[this.used++] = SPACE;
  }
}
