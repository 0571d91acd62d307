import { InputError } from '../../../base/errors';
import { getOrCreate } from '../../../base/maps';
import type { Progress } from '../../format';
import type { Decode } from '../../shared/plain-text';
import { NO_TAGS, Tags } from '../tags';
import { chooseDecoder } from './encoding';
import { scanRecords, type DxfRecord, type SkippedLines } from './records';

export interface BlockRecords {
  readonly head: Tags;
  readonly entities: DxfRecord[];
}

const RECORDS_PER_REPORT = 20_000;

/** The sections of a DXF file, sorted for look-up. Keys are in upper case. */
export class DxfDocument {
  readonly warnings: string[] = [];
  readonly entities: DxfRecord[] = [];
  readonly blocks = new Map<string, BlockRecords>();
  /** Unlike `blocks`, this includes those that a later block of the same name has replaced. */
  readonly allBlocks: BlockRecords[] = [];
  readonly sections = new Set<string>();
  /** The records that are neither entities nor blocks, by section. */
  readonly otherRecords = new Map<string, DxfRecord[]>();
  readonly skippedLines: SkippedLines = { comments: 0, lines: 0 };
  readonly variables = new Map<string, Tags>();
  private readonly tables = new Map<string, Map<string, Tags>>();
  private readonly byHandle = new Map<number, DxfRecord>();
  /** For entities that the author sent to the back or front, the handle that they sort by in place of their own. */
  private readonly sortHandles = new Map<number, number>();
  private readonly decode: Decode;
  private openBlock?: BlockRecords;

  constructor(
    private readonly bytes: Uint8Array,
    progress: Progress,
  ) {
    this.decode = chooseDecoder(bytes, this.warnings);
    const { sections } = this;
    let section = '';
    let count = 0;
    for (const record of scanRecords(bytes, this.decode, this.skippedLines)) {
      count++;
      if (count % RECORDS_PER_REPORT === 0) progress(record.start / bytes.length);
      if (record.type === 'SECTION') {
        section = this.openSection(record);
        sections.add(section);
      } else if (record.type !== 'EOF') {
        this.addRecord(record, section);
      }
      if (record.type === 'ENDSEC') section = '';
    }
    if (!sections.has('ENTITIES')) {
      if (sections.size === 0) throw new InputError('This is not a DXF file: it has no sections.');
      throw new InputError('The DXF file has no ENTITIES section. It may have been cut short.');
    }
    if (section === 'ENTITIES') this.warnings.push('The file is cut short, so some of the drawing is missing.');
    for (const table of this.objectsOf('SORTENTSTABLE')) {
      for (const pair of table.split(331)) this.sortHandles.set(handleIn(pair, 331), handleIn(pair, 5) || Infinity);
    }
  }

  tagsOf({ start, end, line }: DxfRecord): Tags {
    return Tags.parse(this.decode(this.bytes.subarray(start, end)), line);
  }

  /** A numeric header variable, such as `$LTSCALE`. */
  variable(name: string, fallback: number): number {
    const tags = this.variables.get(name);
    return tags && tags.length > 1 ? tags.numberAt(1) : fallback;
  }

  /** Returns an entry of a table such as `LAYER`, or empty tags if there is none. */
  entry(table: string, key: string): Tags {
    return this.tables.get(table)?.get(key) ?? NO_TAGS;
  }

  /** The table entry or object whose handle `tags` holds under `code`. */
  follow(tags: Tags, code: number): Tags {
    const record = this.byHandle.get(handleIn(tags, code));
    return record ? this.tagsOf(record) : NO_TAGS;
  }

  /** Sorts entities from back to front. That is the order of the file, unless the author has changed the draw order. */
  inDrawingOrder(entities: DxfRecord[]): DxfRecord[] {
    const { sortHandles } = this;
    if (!entities.some(({ handle }) => sortHandles.has(handle))) return entities;
    const rank = ({ handle }: DxfRecord): number => sortHandles.get(handle) ?? handle;
    return entities.toSorted((a, b) => rank(a) - rank(b) || 0);
  }

  objectsOf(type: string): Tags[] {
    return (this.otherRecords.get('OBJECTS') ?? [])
      .filter((record) => record.type === type)
      .map((record) => this.tagsOf(record));
  }

  private openSection(record: DxfRecord): string {
    const tags = this.tagsOf(record);
    for (const variable of tags.split(9)) this.variables.set(variable.key(9), variable);
    return tags.key(2);
  }

  private addRecord(record: DxfRecord, section: string): void {
    if (record.type === 'ENDSEC') return this.addOtherRecord(record, '');
    if (section === 'ENTITIES') addEntity(this.entities, record);
    else if (section === 'BLOCKS') this.addBlockRecord(record);
    else this.addOtherRecord(record, section);
    if (record.handle && (section === 'TABLES' || section === 'OBJECTS')) this.byHandle.set(record.handle, record);
    if (section === 'TABLES') {
      const tags = this.tagsOf(record);
      const table = getOrCreate(this.tables, record.type, () => new Map<string, Tags>());
      table.set(tags.key(2), tags);
    }
  }

  private addOtherRecord(record: DxfRecord, section: string): void {
    getOrCreate(this.otherRecords, section, () => []).push(record);
  }

  private addBlockRecord(record: DxfRecord): void {
    if (record.type === 'BLOCK') {
      const head = this.tagsOf(record);
      this.openBlock = { head, entities: [] };
      this.blocks.set(head.key(2) || head.key(3), this.openBlock);
      this.allBlocks.push(this.openBlock);
    } else if (record.type === 'ENDBLK') {
      this.openBlock = undefined;
      this.addOtherRecord(record, 'BLOCKS');
    } else if (this.openBlock) {
      addEntity(this.openBlock.entities, record);
    } else {
      this.addOtherRecord(record, 'BLOCKS');
    }
  }
}

function addEntity(entities: DxfRecord[], record: DxfRecord): void {
  const owner = entities.at(-1);
  if (owner && isMemberOf(owner, record)) {
    owner.members ??= [];
    owner.members.push(record);
  } else if (record.type !== 'SEQEND') {
    entities.push(record);
  }
}

/** A polyline's vertices and an insert's attributes follow it as records of their own. */
function isMemberOf(owner: DxfRecord, { type }: DxfRecord): boolean {
  return (owner.type === 'POLYLINE' && type === 'VERTEX') || (owner.type === 'INSERT' && type === 'ATTRIB');
}

function handleIn(tags: Tags, code: number): number {
  return parseInt(tags.text(code), 16);
}
