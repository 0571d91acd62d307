import { InputError, limitError } from '../../../base/errors';
import type { Decode } from '../../shared/plain-text';
import { decodeCharacters } from './encoding';

/** Where one table entry, entity or object lies in the file. Its tags are parsed only when they are needed. */
export interface DxfRecord {
  /** In upper case. */
  readonly type: string;
  readonly line: number;
  readonly start: number;
  end: number;
  layer: string;
  handle: number;
  onPaper: boolean;
  /** The vertices of a polyline, or the attributes of an insert. */
  members?: DxfRecord[];
}

/** What is in no record. */
export interface SkippedLines {
  comments: number;
  /** Before the first record, and after the last. */
  lines: number;
}

const COMMENT = 999;
const [LF, SPACE, MINUS, ZERO] = ['\n', ' ', '-', '0'].map((character) => character.charCodeAt(0));
const BLANK = -1;
const MAX_RECORDS = 20_000_000;
const MAX_RECORD_BYTES = 200_000_000;
const MAX_NAME = 1024;

/** Finds the records without decoding the file, which may be longer than a string can be. */
export function* scanRecords(bytes: Uint8Array, decode: Decode, skippedLines: SkippedLines): Generator<DxfRecord> {
  const nameAt = nameReader(bytes, decode);
  const endOfLine = (at: number): number => {
    while (at < bytes.length && bytes[at] !== LF) at++;
    return at;
  };
  let record: DxfRecord | undefined;
  let count = 0;
  for (let at = 0, line = 1; at < bytes.length; line++) {
    const start = at;
    const codeEnd = endOfLine(start);
    const code = codeIn(bytes, start, codeEnd);
    at = codeEnd + 1;
    if (code === BLANK) continue;
    if (Number.isNaN(code)) {
      if (!record) throw new InputError('This is not a DXF file: it does not start with a group code.');
      const found = nameAt(start, codeEnd).slice(0, 40);
      throw new InputError(`The DXF file is damaged: line ${line} should hold a group code, not "${found}".`);
    }
    const end = endOfLine(at);
    if (code === 0) {
      if (record) yield finished(record, start);
      if (++count > MAX_RECORDS) throw limitError('The number of DXF records', MAX_RECORDS);
      record = { type: nameAt(at, end).toUpperCase(), line, start, end, layer: '', handle: 0, onPaper: false };
      if (record.type === 'EOF') {
        skippedLines.lines += countWrittenLines(bytes, end);
        return yield record;
      }
    } else if (code === COMMENT) {
      skippedLines.comments++;
    } else if (!record) {
      skippedLines.lines += 2;
    } else {
      if (code === 8) record.layer ||= nameAt(at, end);
      else if (code === 5) record.handle ||= hexIn(bytes, at, end);
      else if (code === 67) record.onPaper = codeIn(bytes, at, end) === 1;
    }
    at = end + 1;
    line++;
  }
  // Any other last record may have been cut off.
  if (record?.type === 'ENDSEC') yield record;
}

function countWrittenLines(bytes: Uint8Array, from: number): number {
  let count = 0;
  let isWritten = false;
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] > SPACE && !isWritten) count++;
    isWritten = bytes[at] !== LF && (isWritten || bytes[at] > SPACE);
  }
  return count;
}

function finished(record: DxfRecord, end: number): DxfRecord {
  if (end - record.start > MAX_RECORD_BYTES) {
    throw limitError(`The size of a ${record.type}, in bytes,`, MAX_RECORD_BYTES);
  }
  record.end = end;
  return record;
}

function codeIn(bytes: Uint8Array, start: number, end: number): number {
  let code = BLANK;
  for (let i = start; i < end; i++) {
    if (bytes[i] <= SPACE || bytes[i] === MINUS) continue;
    const digit = bytes[i] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    code = Math.max(code, 0) * 10 + digit;
  }
  return code;
}

function hexIn(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) if (bytes[i] > SPACE) value = value * 16 + (bytes[i] & 15) + (bytes[i] >> 6) * 9;
  return value;
}

/** A file repeats a few names millions of times, so each is decoded once. */
function nameReader(bytes: Uint8Array, decode: Decode): (start: number, end: number) => string {
  const known = new Map<number, { start: number; length: number; name: string }>();
  return (start, end) => {
    const length = Math.min(end - start, MAX_NAME);
    let hash = 0;
    for (let i = 0; i < length; i++) hash = (hash * 31 + bytes[start + i]) & 0xffffff;
    const twin = known.get(hash);
    let same = 0;
    while (twin?.length === length && same < length && bytes[twin.start + same] === bytes[start + same]) same++;
    if (twin?.length === length && same === length) return twin.name;
    const name = decodeCharacters(decode(bytes.subarray(start, start + length)).trim());
    known.set(hash, { start, length, name });
    return name;
  };
}
