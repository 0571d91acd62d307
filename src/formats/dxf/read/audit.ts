/** Lists what a DXF file holds that writing the drawing again would not give back. */
import { Dropped } from '../../shared/dropped';
import { WRITTEN_VERSION } from '../constants';
import type { Tags } from '../tags';
import { isKnownUnit, UNITLESS } from '../units';
import type { Pen } from './appearances';
import { propertyName, recordName, releaseName } from './display-names';
import type { BlockRecords, DxfDocument } from './document';
import type { Part } from './entities/piece';
import {
  isAllKept,
  isChainOfCubics,
  isKept,
  isNamedAfterFont,
  type KeptTags,
  KEPT_BLOCK,
  KEPT_DASHED_POLYLINE,
  KEPT_ENTITIES,
  KEPT_LAYER,
  KEPT_RECORDS,
  KEPT_SECTIONS,
  KEPT_VARIABLES,
  WRITTEN_DASHES,
} from './kept';
import type { DxfRecord } from './records';
import { isSpace } from './sheets';

/** Group codes. Extended data starts with the name of the application that attached it. */
const APPLICATION = 1001;
const FIRST_EXTENDED = 1000;
const LAST_EXTENDED = 1071;
const GROUP_MARK = 102;
/** A flag of an attribute (group code 70). */
const INVISIBLE = 1;
const NO_RULES: KeptTags = new Map();

const ENTITY_PROPERTIES = 'Entities lose these properties';
const LAYER_PROPERTIES = 'Layers lose these properties';
const FLATTENED = 'These become plain lines, fills and text';

export class Audit {
  private readonly dropped = new Dropped();
  private readonly usedBlocks = new Set<BlockRecords>();
  /**
   * For each layer in use, whether the writer will give it its own pen again. `undefined` means that no shape decides.
   */
  private readonly keepsPen = new Map<string, boolean | undefined>();
  private readonly layerKeys = new Map<string, string>();
  private lastPlace = -1;
  private isReordered = false;

  constructor(private readonly document: DxfDocument) {}

  /** Notes what an entity loses. `part` is what the entity became, if it draws anything. */
  noteEntity(
    record: DxfRecord,
    tags: Tags,
    members: readonly Tags[],
    part: Part | undefined,
    isInBlock: boolean,
  ): void {
    const { dropped } = this;
    const { type } = record;
    if (!part) return dropped.note('Entities that draw nothing are left out', recordName(type));
    const isDashedPolyline = type === 'LWPOLYLINE' && WRITTEN_DASHES.test(this.lineTypeOf(part.pen));
    const rules = isDashedPolyline ? KEPT_DASHED_POLYLINE : KEPT_ENTITIES.get(type);
    if (!rules) dropped.note(FLATTENED, recordName(type));
    if (type === 'SPLINE' && !isChainOfCubics(tags)) dropped.note(ENTITY_PROPERTIES, 'the knots of splines');
    this.check(ENTITY_PROPERTIES, type, tags, rules);
    this.notePen(part.pen, type, isInBlock);
    for (const member of members) {
      if (type === 'INSERT') this.noteAttribute(member);
      else this.check(ENTITY_PROPERTIES, 'VERTEX', member, KEPT_ENTITIES.get('VERTEX'));
    }
  }

  /** Call for each entity as it joins the drawing, from back to front. `place` is its place in the file's draw order. */
  noteStacked(place: number): void {
    if (place < this.lastPlace) this.isReordered = true;
    this.lastPlace = place;
  }

  noteUsedBlock(block: BlockRecords): void {
    this.usedBlocks.add(block);
  }

  /** Call when all the entities have been read. */
  finish(): string[] {
    this.auditSheets();
    this.auditBlocks();
    this.auditRecords();
    this.auditFile();
    return this.dropped.sentences;
  }

  private lineTypeOf({ lineType, layer }: Pen): string {
    return lineType === 'BYLAYER' ? this.document.entry('LAYER', layer.toUpperCase()).key(6) : lineType;
  }

  private noteAttribute(tags: Tags): void {
    if (tags.number(70) & INVISIBLE) this.dropped.note('Hidden attributes of blocks are left out');
    else this.dropped.note(FLATTENED, recordName('ATTRIB'));
    this.check(ENTITY_PROPERTIES, 'ATTRIB', tags, undefined);
    this.useLayer(tags.name(8));
  }

  private notePen({ layer, color, lineType, weight }: Pen, type: string, isInBlock: boolean): void {
    const key = this.useLayer(layer);
    const followsInsertLayer = isInBlock && key === '0';
    const isByBlock = color === 'block' || weight === 'block' || lineType === 'BYBLOCK';
    if (isByBlock || (followsInsertLayer && type !== 'INSERT' && color === 'layer')) {
      this.dropped.note('Colours, line types and weights that follow the insert of a block become fixed');
    }
    if (type === 'INSERT' || followsInsertLayer) return;
    // A layer is written with the pen of its first shape, which may be one in a block.
    const isByLayer = color === 'layer' && weight === 'layer' && lineType === 'BYLAYER';
    const decidesPen = isInBlock ? isByLayer : this.keepsPen.get(key) === undefined;
    if (decidesPen) this.keepsPen.set(key, isByLayer);
  }

  /** Notes that a layer is in use, and returns its key. */
  private useLayer(name: string): string {
    let key = this.layerKeys.get(name);
    if (key !== undefined) return key;
    key = name.toUpperCase() || '0';
    this.layerKeys.set(name, key);
    if (!this.keepsPen.has(key)) this.keepsPen.set(key, undefined);
    return key;
  }

  /**
   * Notes the tags that `rules` do not keep. Without `rules`, the record is already listed as a whole, and only what
   * other programs attached to it is added.
   */
  private check(kind: string, type: string, { codes, values }: Tags, rules: KeptTags | undefined): void {
    let lost: Set<string> | undefined;
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (isKept(rules ?? NO_RULES, code, values[i])) continue;
      if (code === APPLICATION) this.dropped.note("Other programs' extended data is left out", values[i].trim());
      const isExtended = code >= FIRST_EXTENDED && code <= LAST_EXTENDED && codes.includes(APPLICATION);
      if (isExtended || (!rules && code !== GROUP_MARK)) continue;
      lost ??= new Set();
      lost.add(propertyName(type, code, values[i]));
    }
    for (const name of lost ?? []) this.dropped.note(kind, name);
  }

  private auditSheets(): void {
    const { entities, blocks } = this.document;
    const isModelEmpty = entities.every(({ onPaper, type }) => onPaper || type === 'VIEWPORT');
    const onSheets = [...blocks].flatMap(([key, block]) =>
      isSpace(key) && !this.usedBlocks.has(block) ? block.entities : [],
    );
    for (const record of entities) {
      if (record.type === 'VIEWPORT' || (record.onPaper && !isModelEmpty)) onSheets.push(record);
      else if (record.onPaper) this.dropped.note('Entities in paper space move to the model');
    }
    for (const { type } of onSheets) {
      this.dropped.note('All that is on the sheets in paper space is left out', recordName(type));
    }
  }

  private auditBlocks(): void {
    for (const block of this.document.allBlocks) {
      const name = block.head.name(2) || block.head.name(3);
      const isAnonymous = name.startsWith('*');
      if (isSpace(name) || (this.usedBlocks.has(block) && !isAnonymous)) {
        this.check('Blocks lose these properties', 'BLOCK', block.head, KEPT_BLOCK);
      } else if (this.usedBlocks.has(block)) {
        this.dropped.note('Blocks without a name, as of dimensions and dynamic blocks, are dissolved');
      } else {
        this.dropped.note('Unused blocks are left out');
      }
    }
  }

  private auditRecords(): void {
    const { document, dropped } = this;
    for (const [section, records] of document.otherRecords) {
      if (!KEPT_SECTIONS.includes(section) && section !== '') continue;
      for (const record of records) {
        const { type } = record;
        if (section === 'TABLES' && type === 'LAYER') {
          this.auditLayer(document.tagsOf(record));
        } else if (this.isWrittenAgain(record)) {
          continue;
        } else if (section === 'TABLES') {
          dropped.note('Named styles and settings are replaced or left out', recordName(type));
        } else {
          dropped.note("The CAD program's other records are left out", recordName(type));
        }
      }
    }
  }

  private isWrittenAgain(record: DxfRecord): boolean {
    const rules = KEPT_RECORDS.get(record.type);
    if (!rules) return false;
    const tags = this.document.tagsOf(record);
    return isAllKept(rules, tags) && (record.type !== 'STYLE' || isNamedAfterFont(tags));
  }

  private auditLayer(tags: Tags): void {
    const key = tags.key(2);
    if (!this.keepsPen.has(key) && key !== '0') return this.dropped.note('Empty layers are left out');
    this.check(LAYER_PROPERTIES, 'LAYER', tags, KEPT_LAYER);
    const isPlain = /^-?7?$/.test(tags.name(62)) && !tags.has(420) && /^(CONTINUOUS)?$/.test(tags.key(6));
    if (!(this.keepsPen.get(key) ?? isPlain)) {
      this.dropped.note('Layers take the colour, line type and weight of their first shape');
    }
  }

  /** Plumbdraw's writer is known by its header. A CAD program that saves the file again adds many more variables. */
  private isOwnFile(): boolean {
    const { variables } = this.document;
    const hasOwnVariables = [...variables.keys()].join() === KEPT_VARIABLES.join();
    return hasOwnVariables && variables.get('$ACADVER')?.key(1) === WRITTEN_VERSION;
  }

  /** Audits what belongs to the file as a whole: its sections, header and comments. */
  private auditFile(): void {
    const { document, dropped } = this;
    for (const name of document.sections) {
      if (!KEPT_SECTIONS.includes(name)) dropped.note('Whole sections are left out', recordName(name));
    }
    const settings = [...document.variables.keys()].filter((name) => !KEPT_VARIABLES.includes(name));
    dropped.note("The drawing's settings (header variables) are reset", '', settings.length);
    dropped.note('Comments are left out', '', document.skippedLines.comments);
    dropped.note('Lines outside the sections are left out', '', document.skippedLines.lines);
    if (!isKnownUnit(document.variable('$INSUNITS', UNITLESS))) {
      dropped.state('The file names no unit, and is given the one that was guessed.');
    }
    if (this.isReordered && !this.isOwnFile()) {
      dropped.state('Entities are stacked layer by layer, so their draw order across layers changes.');
    }
    const version = document.variables.get('$ACADVER')?.key(1);
    if (version && version !== WRITTEN_VERSION) {
      dropped.state(`The DXF version changes from ${releaseName(version)} to ${releaseName(WRITTEN_VERSION)}.`);
    }
  }
}
