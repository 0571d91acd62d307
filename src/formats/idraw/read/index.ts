import { InputError, limitError } from '../../../base/errors';
import { contains, EMPTY_BOX, grow, heightOf, transformBox, union, widthOf, type Box } from '../../../geometry/box';
import { IDENTITY, meanScale, multiply, translation, type Matrix } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { BatchBuilder } from '../../../model/ecs/batch';
import { geometryBounds } from '../../../model/kinds';
import type { ShapeTree, Page } from '../../../model/shape';
import { treeVisualBounds } from '../../../model/spatial/paint-overflow';
import type { Progress, Reader } from '../../format';
import { Dropped } from '../../shared/dropped';
import { decoderOf, decodeWestern, isUtf8, plainBytes } from '../../shared/plain-text';
import { withinLimits } from '../../shared/within-limits';
import { PAPERS } from '../../sheets';
import { declaredBox, DEFAULT_GRID, dialectOf, LATEST_VERSION } from '../dialect';
import { POSTSCRIPT } from '../signature';
import { audit } from './audit';
import { readRaster, readStencil } from './images';
import { CutShort, firstWord, leadingNumbers, MarkScanner, wordsOf } from './marks';
import { readShape, SHAPE_KINDS, type IdrawSource } from './shapes';
import { inherit, readState, type GraphicState } from './state';
import { readText } from './text';

/** Versions before this one may have an extra mark before the state of the whole drawing. */
const FIRST_WITHOUT_ROOT_MARK = 3;
const HEADER = /(?<!\S)%I\s+Idraw\s+(\S+)/gi;
/** This is about the longest string that JavaScript engines allow. */
const MAX_BYTES = 500_000_000;
const RECORDS_PER_REPORT = 5000;
/** idraw measures its box with the screen's fonts, so text may stick out of it by a few pixels. */
const BOX_SLACK = 16;
const FROM_POINTS: Matrix = [PIXELS_PER_UNIT.pt, 0, 0, -PIXELS_PER_UNIT.pt, 0, 0];

export const readIdraw: Reader = async (file, progress) => {
  if (file.size > MAX_BYTES) throw limitError('The size of an idraw file, in bytes,', MAX_BYTES);
  const bytes = plainBytes(new Uint8Array(await file.arrayBuffer()));
  const decode = isUtf8(bytes) ? decoderOf('utf-8') : decodeWestern;
  const text = decode(bytes);
  const header = new RegExp(HEADER).exec(text);
  if (!header) throw notIdraw(text);

  // Our own files give their page this way. Other boxes are often left over from another drawing.
  const exact = declaredBox(text, 'HiResBoundingBox');
  const declared = exact ?? declaredBox(text, 'BoundingBox');
  let pageBox = declared && transformBox(FROM_POINTS, declared);
  let reader = await new RecordReader(header, pageBox, progress).run();
  // Without a box that holds the shapes, the records are read again, onto a page that is fitted around them.
  if (!pageBox || !(exact || contains(grow(pageBox, BOX_SLACK), reader.bounds))) {
    const visualBounds = transformBox(translation(pageBox?.left ?? 0, pageBox?.top ?? 0), reader.visualBounds);
    pageBox = grow(visualBounds, 1);
    if (!(widthOf(pageBox) > 0 && heightOf(pageBox) > 0)) {
      pageBox = { left: 0, top: -PAPERS.Letter.height, right: PAPERS.Letter.width, bottom: 0 };
    }
    reader = await new RecordReader(header, pageBox, progress).run();
  }
  const page: Page = { width: widthOf(pageBox), height: heightOf(pageBox), unit: 'pt', grid: reader.grid };
  audit(text, header.index, reader.end, reader.dropped);
  return {
    data: withinLimits(reader.builder.finishDrawing(page)),
    warnings: reader.warnings,
    dropped: reader.dropped.sentences,
  };
};

function notIdraw(text: string): InputError {
  if (!POSTSCRIPT.test(text)) return new InputError('This is not an idraw file: it has no "%I Idraw" line.');
  const creator = /^%%Creator:[ \t]*(.{1,60})/m.exec(text)?.[1].trim();
  if (creator === 'idraw') {
    return new InputError('The idraw file ends before its drawing begins. It may have been cut short.');
  }
  return new InputError(
    `This is PostScript from ${creator || 'another program'}, not an idraw drawing. Plumbdraw does not run PostScript: ` +
      'export SVG from that program, or convert the file to SVG.',
  );
}

/** Reads the records once, onto a page whose corner is that of `pageBox`. */
class RecordReader {
  readonly builder = new BatchBuilder();
  readonly warnings: string[] = [];
  readonly dropped = new Dropped();
  grid?: Page['grid'];
  /** The bounds of the geometry, in the same coordinates as `pageBox`. */
  bounds = EMPTY_BOX;
  /** The bounds of all the paint, measured from the page's corner. */
  visualBounds = EMPTY_BOX;
  private readonly marks: MarkScanner;
  private readonly corner: Matrix;
  private readonly skipped = new Map<string, number>();

  constructor(
    private readonly header: RegExpExecArray,
    pageBox: Box | undefined,
    private readonly progress: Progress,
  ) {
    this.marks = new MarkScanner(header.input, header.index);
    this.corner = translation(pageBox?.left ?? 0, pageBox?.top ?? 0);
  }

  /** Where the records end. */
  get end(): number {
    return this.marks.endOfLine;
  }

  async run(): Promise<this> {
    const { marks, warnings } = this;
    try {
      await this.readRecords(...this.readRoot());
      const pages = marks.text.slice(marks.at).match(HEADER)?.length;
      if (pages) warnings.push(`Only the first of ${pages + 1} pages was read.`);
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
      if (this.builder.count === 0) throw new InputError('The idraw file is cut short before its first shape.');
      warnings.push('The file is cut short, so some of the drawing may be missing.');
    }
    for (const [kind, count] of this.skipped) {
      warnings.push(`Skipped ${count.toLocaleString('en')} × ${kind}, an unknown record.`);
    }
    return this;
  }

  private readRoot(): [IdrawSource, GraphicState] {
    const { marks, header, corner } = this;
    const words = wordsOf(marks.next()).slice(1);
    const [version] = marks.require(words, 1, 'the version');
    if (version > LATEST_VERSION) {
      this.warnings.push(`The file is of version ${version}; Plumbdraw knows up to ${LATEST_VERSION}.`);
    }
    if (version < FIRST_WITHOUT_ROOT_MARK && firstWord(marks.peek()) !== 'b') marks.next();
    const toPage = multiply(translation(-corner[4], -corner[5]), FROM_POINTS);
    const state = inherit({ transform: toPage }, readState(marks, version));
    const [x, y = x] = words[1] === 'Grid' ? leadingNumbers(words.slice(2)) : [];
    // Some releases write whatever was in memory.
    const spacing = (given: number): number =>
      (given >= 0.1 && given <= 1e4 ? given : DEFAULT_GRID) * (meanScale(state.transform) || 1);
    this.grid = { x: spacing(x), y: spacing(y) };
    return [{ marks, dialect: dialectOf(header.input.slice(0, header.index), version), root: state.transform }, state];
  }

  private async readRecords(source: IdrawSource, root: GraphicState): Promise<void> {
    const { marks, builder } = this;
    const groups = [root];
    for (let count = 1; groups.length > 0; count++) {
      if (count % RECORDS_PER_REPORT === 0) this.progress(marks.at / marks.text.length);
      const head = marks.next();
      const kind = firstWord(head);
      const state = (): GraphicState => inherit(groups.at(-1)!, readState(marks, source.dialect.version));
      if (kind === 'eop') {
        groups.pop();
        builder.closeGroup();
      } else if (kind === 'Pict') {
        groups.push(state());
        builder.openGroup();
      } else if (SHAPE_KINDS.includes(kind)) {
        this.add(readShape(source, kind, head, state()));
      } else if (kind === 'Text' || kind === 'KText') {
        this.add(readText(source, state(), kind === 'KText'));
      } else if (kind === 'SSten' || kind === 'FSten') {
        this.add(await readStencil(marks, state(), kind === 'FSten'));
      } else if (kind === 'Rast') {
        this.add(await readRaster(marks, state()));
      } else if (marks.beginsRecord) {
        const name = kind.slice(0, 40);
        this.skipped.set(name, (this.skipped.get(name) ?? 0) + 1);
      } else if (leadingNumbers([kind]).length === 0) {
        // A number is not listed: after an open shape, it only says how far idraw was zoomed in.
        this.dropped.note('Unknown fields of shapes are left out', kind);
      }
    }
  }

  private add(shapeTree: ShapeTree | undefined): void {
    if (!shapeTree) return;
    this.builder.add(shapeTree);
    this.visualBounds = union(this.visualBounds, treeVisualBounds(shapeTree, IDENTITY));
    const { geometry } = shapeTree.children?.at(-1) ?? shapeTree;
    this.bounds = union(this.bounds, geometryBounds(geometry, multiply(this.corner, shapeTree.transform ?? IDENTITY)));
  }
}
