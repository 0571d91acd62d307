/**
 * The DXF reader. It finds the records (`records.ts`) and indexes them (`document.ts`), sorts the entities into layers
 * (`layers.ts`), converts each entity to a part (`entities/`), and expands the parts into shape trees (`blocks.ts`).
 */
import { InputError, limitError } from '../../../base/errors';
import { EMPTY_BOX, grow, heightOf, isEmpty, union, widthOf, type Box } from '../../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import type { Point } from '../../../geometry/point';
import { BatchBuilder, type DrawingData } from '../../../model/ecs/batch';
import { geometryBounds } from '../../../model/kinds';
import { LIMITS } from '../../../model/limits';
import { DEFAULT_PAGE, type ShapeTree } from '../../../model/shape';
import type { Progress, Reader } from '../../format';
import { decodeWestern, plainBytes } from '../../shared/plain-text';
import { withinLimits } from '../../shared/within-limits';
import { BINARY_DXF, DWG } from '../signatures';
import { INCHES, isKnownUnit, MILLIMETERS, pixelsPerUnit, rulerUnit, UNITLESS } from '../units';
import { Appearances } from './appearances';
import { Audit } from './audit';
import { Blocks } from './blocks';
import { DxfDocument } from './document';
import { partOf } from './entities';
import type { Space } from './entities/piece';
import { sortIntoLayers } from './layers';
import { Omissions } from './omissions';
import type { DxfRecord } from './records';
import { sheetWarnings } from './sheets';

/** The share of the progress that finding the records takes. */
const SCANNING_SHARE = 0.2;
const ENTITIES_PER_REPORT = 10_000;
const MAX_HATCH_LINES = 3_000_000;
/** The margin around the drawing on its page, as a share of the drawing's longer side. */
const MARGIN = 0.02;
/** The origin is a multiple of this many drawing units. */
const ORIGIN_STEP = 1000;

/** The boxes around the visible shapes and around all shapes. */
interface Extents {
  shown: Box;
  all: Box;
}

export const readDxf: Reader = async (file, progress) => {
  const bytes = plainBytes(new Uint8Array(await file.arrayBuffer()));
  refuseBinary(bytes);
  const document = new DxfDocument(bytes, (done) => progress(done * SCANNING_SHARE));
  const omissions = new Omissions();
  const entities = document.inDrawingOrder(chooseSpace(document, omissions));
  const units = unitsOf(document);
  const scale = pixelsPerUnit(units);
  const origin = originOf(document, entities);
  const space: Space = {
    document,
    audit: new Audit(document),
    matrix: [scale, 0, 0, -scale, -origin.x * scale, origin.y * scale],
    pixelsPerUnit: scale,
    isBlock: false,
    budget: { hatchLines: MAX_HATCH_LINES },
    skip: omissions.skip,
    simplify: omissions.simplify,
    damage: omissions.damage,
  };
  const { data, pageBox } = build(entities, space, (done) => progress(SCANNING_SHARE + done * (1 - SCANNING_SHARE)));
  const cad = { units, x: origin.x + pageBox.left / scale, y: origin.y - pageBox.top / scale };
  const page = { width: widthOf(pageBox), height: heightOf(pageBox), unit: rulerUnit(units), cad };
  const sheets = sheetWarnings(document, entities[0]?.onPaper ?? false);
  const warnings = [...document.warnings, ...sheets, ...omissions.warnings];
  return { data: withinLimits({ ...data, page }), warnings, dropped: space.audit.finish() };
};

function refuseBinary(bytes: Uint8Array): void {
  const head = decodeWestern(bytes.subarray(0, 32));
  const advice = 'Save it as ASCII DXF in your CAD program, and open that.';
  if (BINARY_DXF.test(head)) throw new InputError(`This is a binary DXF file. ${advice}`);
  if (DWG.test(head)) throw new InputError(`This is a DWG file. ${advice}`);
}

/** Returns the entities of model space, or those of the sheet in paper space if the model is empty. */
function chooseSpace({ entities }: DxfDocument, omissions: Omissions): DxfRecord[] {
  const drawn = entities.filter(({ type }) => type !== 'VIEWPORT');
  const model = drawn.filter(({ onPaper }) => !onPaper);
  if (model.length === 0) return drawn;
  for (const { onPaper, type } of drawn) if (onPaper) omissions.skip(`${type} in paper space`);
  return model;
}

function unitsOf(document: DxfDocument): number {
  const units = document.variable('$INSUNITS', UNITLESS);
  if (isKnownUnit(units)) return units;
  return document.variable('$MEASUREMENT', 1) === 0 ? INCHES : MILLIMETERS;
}

/** A round point near the drawing. Measured from it, survey coordinates stay small enough for any renderer. */
function originOf(document: DxfDocument, entities: readonly DxfRecord[]): Point {
  const located = entities.find(({ type }) => /^(LINE|LWPOLYLINE|ARC|CIRCLE|POINT|TEXT)$/.test(type));
  const record = located ?? entities[0]?.members?.[0] ?? entities[0];
  if (!record) return { x: 0, y: 0 };
  const tags = document.tagsOf(record);
  const x = Math.trunc(parseFloat(tags.text(10)) / ORIGIN_STEP) * ORIGIN_STEP;
  const y = Math.trunc(parseFloat(tags.text(20)) / ORIGIN_STEP) * ORIGIN_STEP;
  return Number.isFinite(x + y) ? { x, y } : { x: 0, y: 0 };
}

function build(entities: DxfRecord[], space: Space, progress: Progress): { data: DrawingData; pageBox: Box } {
  const appearances = new Appearances(space.document, space.pixelsPerUnit);
  const blocks = new Blocks(space, appearances);
  const builder = new BatchBuilder();
  const layerIndices: number[] = [];
  const extents: Extents = { shown: EMPTY_BOX, all: EMPTY_BOX };
  let done = 0;
  for (const [layer, content] of sortIntoLayers(entities, space, appearances, blocks)) {
    layerIndices.push(builder.count);
    builder.openGroup({ info: { layer: true, label: layer.name }, hidden: layer.hidden, locked: layer.locked });
    for (let i = 0; i < content.entities.length; i++) {
      const entity = content.entities[i];
      done++;
      if (done % ENTITIES_PER_REPORT === 0) progress(done / entities.length);
      const part = 'pen' in entity ? entity : partOf(entity, space);
      if (!part) continue;
      space.audit.noteStacked(content.places[i]);
      const shapeTree = blocks.shapeTreeOf(part, layer);
      builder.add(shapeTree);
      addToExtents(shapeTree, IDENTITY, !layer.hidden, extents);
    }
    builder.closeGroup();
  }
  const pageBox = pageAround(isEmpty(extents.shown) ? extents.all : extents.shown);
  const data = builder.finishDrawing();
  // Each layer's translation moves the page's corner to the origin. Subtracting from 0 avoids -0.
  for (const index of layerIndices) data.shapes.transform.set([0 - pageBox.left, 0 - pageBox.top], index * 6 + 4);
  return { data, pageBox };
}

function addToExtents(shapeTree: ShapeTree, outer: Matrix, shown: boolean, extents: Extents): void {
  const matrix = shapeTree.transform ? multiply(outer, shapeTree.transform) : outer;
  // Nested inserts can add up to more than any one of them.
  if (!matrix.every((value) => Math.abs(value) <= LIMITS.coordinate / 2)) {
    throw limitError('The place or scale of a text or an insert', LIMITS.coordinate / 2);
  }
  const clip = shapeTree.style?.clip?.content[0];
  shown &&= !shapeTree.hidden;
  if (clip) addToExtents(clip, matrix, shown, extents);
  if (shapeTree.children) {
    for (const child of shapeTree.children) addToExtents(child, matrix, shown && !clip, extents);
    return;
  }
  const box = geometryBounds(shapeTree.geometry, matrix);
  extents.all = union(extents.all, box);
  if (shown) extents.shown = union(extents.shown, box);
}

function pageAround(box: Box): Box {
  if (isEmpty(box)) return { left: 0, top: -DEFAULT_PAGE.height, right: DEFAULT_PAGE.width, bottom: 0 };
  return grow(box, Math.max(widthOf(box), heightOf(box)) * MARGIN || DEFAULT_PAGE.height / 2);
}
