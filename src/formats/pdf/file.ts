/** The numbered objects of a PDF file, and the table that finds them. */
import { zlibSync } from 'fflate';
import { getOrCreate } from '../../base/maps';

/** A reference to an object of the file, such as `12 0 R`. */
export type Ref = string;

type Bytes = Uint8Array<ArrayBuffer>;

/** The second line tells programs that the file is binary. */
const HEADER = '%PDF-1.7\n%éé\n';
/** Compressing fewer bytes gains nothing. */
const MIN_COMPRESSED_BYTES = 256;
/** Higher levels take twice as long for a few percent. */
export const COMPRESSION = { level: 2 } as const;
export const FLATE = '/Filter /FlateDecode';
/** Small objects are gathered into parts of this size, since a Blob of a million parts is slow to make. */
const PART_BYTES = 1 << 20;

const encoder = new TextEncoder();

export class PdfFile {
  private readonly parts: Bytes[] = [];
  private part = new Uint8Array(0);
  private used = 0;
  private size = 0;
  /** Where each object starts in the file. Object 1 comes first. */
  private readonly offsets: number[] = [];
  private readonly byText = new Map<string, Ref>();

  constructor() {
    this.write(HEADER);
  }

  /** Reserves a number for an object that is written later, with `fill`. */
  reserve(): Ref {
    this.offsets.push(0);
    return `${this.offsets.length} 0 R`;
  }

  fill(ref: Ref, text: string): Ref {
    this.begin(ref, `${text}\nendobj\n`);
    return ref;
  }

  /** Objects with the same text are stored once. */
  add(text: string): Ref {
    return getOrCreate(this.byText, text, () => this.fill(this.reserve(), text));
  }

  /** `entries` go into the stream's dictionary. */
  addStream(entries: string, data: Uint8Array | string): Ref {
    const bytes = typeof data === 'string' ? encoder.encode(data) : data;
    if (bytes.length < MIN_COMPRESSED_BYTES) return this.addEncodedStream(entries, [bytes]);
    return this.addEncodedStream(`${entries} ${FLATE}`, [zlibSync(bytes, COMPRESSION)]);
  }

  /** Adds data as it is. If it is encoded, `entries` must name the filter. */
  addEncodedStream(entries: string, chunks: readonly Uint8Array[]): Ref {
    const ref = this.reserve();
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    this.begin(ref, `<< ${entries} /Length ${length} >>\nstream\n`);
    for (const chunk of chunks) this.write(chunk);
    this.write('\nendstream\nendobj\n');
    return ref;
  }

  finish(catalog: Ref, info: Ref): Blob {
    const start = this.size;
    const count = this.offsets.length + 1;
    this.write(`xref\n0 ${count}\n0000000000 65535 f \n`);
    for (const offset of this.offsets) this.write(`${String(offset).padStart(10, '0')} 00000 n \n`);
    this.write(`trailer\n<< /Size ${count} /Root ${catalog} /Info ${info} >>\nstartxref\n${start}\n%%EOF\n`);
    return new Blob([...this.parts, this.part.subarray(0, this.used)], { type: 'application/pdf' });
  }

  private begin(ref: Ref, text: string): void {
    this.offsets[parseInt(ref) - 1] = this.size;
    this.write(`${parseInt(ref)} 0 obj\n${text}`);
  }

  private write(data: Uint8Array | string): void {
    const bytes = typeof data === 'string' ? encoder.encode(data) : data;
    if (this.used + bytes.length > this.part.length) {
      this.parts.push(this.part.subarray(0, this.used));
      this.part = new Uint8Array(Math.max(PART_BYTES, bytes.length));
      this.used = 0;
    }
    this.part.set(bytes, this.used);
    this.used += bytes.length;
    this.size += bytes.length;
  }
}
