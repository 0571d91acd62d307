import { InputError, limitError } from '../../../base/errors';
import type { Decode } from '../../shared/plain-text';
import { COMMENT } from '../constants';
import { decodeCharacters } from './encoding';

/** Where one table entry, entity or object lies in the file. Its tags are parsed only when they are needed. */
export interface DxfRecord {
  /** The value of group code 0, in upper case. */
  readonly type: string;
  readonly line: number;
  /** `start` and `end` are offsets in bytes. */
  readonly start: number;
  end: number;
  layer: string;
  handle: number;
  onPaper: boolean;
  /** The vertices of a polyline, or the attributes of an insert. */
  members?: DxfRecord[];
}

/** Counts the lines that are in no record. */
export interface SkippedLines {
  comments: number;
  /** The lines before the first record, and after the last. */
  lines: number;
}

const LF = 0x0a;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
/** What `codeIn` returns for an empty line. */
const BLANK = -1;
const MAX_RECORDS = 20_000_000;
const MAX_RECORD_BYTES = 200_000_000;
const MAX_NAME_BYTES = 1024;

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
      count++;
      if (count > MAX_RECORDS) throw limitError('The number of DXF records', MAX_RECORDS);
      record = { type: nameAt(at, end).toUpperCase(), line, start, end, layer: '', handle: 0, onPaper: false };
      if (record.type === 'EOF') {
        skippedLines.lines += countNonBlankLines(bytes, end);
        yield record;
        return;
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

function countNonBlankLines(bytes: Uint8Array, from: number): number {
  let count = 0;
  let lineHasText = false;
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] > SPACE && !lineHasText) count++;
    lineHasText = bytes[at] !== LF && (lineHasText || bytes[at] > SPACE);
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

/** Parses a group code. Returns `BLANK` for an empty line, and NaN for anything but digits. */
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
  for (let i = start; i < end; i++) {
    if (bytes[i] <= SPACE) continue;
    // In ASCII, letters of either case have bit 6 set, and their low bits count from 1 for A.
    const digit = (bytes[i] & 15) + (bytes[i] >> 6) * 9;
    value = value * 16 + digit;
  }
  return value;
}

/** A file repeats a few names millions of times, so each is decoded once. */
function nameReader(bytes: Uint8Array, decode: Decode): (start: number, end: number) => string {
  const known = new Map<number, { start: number; length: number; name: string }>();
  return (start, end) => {
    const length = Math.min(end - start, MAX_NAME_BYTES);
    let hash = 0;
    for (let i = 0; i < length; i++) hash = (hash * 31 + bytes[start + i]) & 0xffffff;
    const cached = known.get(hash);
    if (cached?.length === length) {
      let same = 0;
      while (same < length && bytes[cached.start + same] === bytes[start + same]) same++;
      if (same === length) return cached.name;
    }
    const name = decodeCharacters(decode(bytes.subarray(start, start + length)).trim());
    known.set(hash, { start, length, name });
    return name;
  };
}
