/** Reads SVG in two stages: the file streams into a compact tree, whose elements then stream into a drawing. */
import { limitError } from '../../../base/errors';
import { EMPTY_BOX, isEmpty, union, type Box } from '../../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { BatchBuilder, type DrawingData } from '../../../model/ecs/batch';
import { geometryBounds } from '../../../model/kinds';
import { LIMITS } from '../../../model/limits';
import type { Progress, Reader } from '../../format';
import type { ViewportSize } from '../css/length';
import { SVG_LIMITS } from '../limits';
import { audit } from './checks/audit';
import { countElements, repaints } from './checks/expansion';
import { Report } from './checks/report';
import { Definitions } from './definitions';
import { readElement } from './elements';
import { readRoot } from './elements/root';
import { pageOf } from './info';
import type { LazyTree, Scope } from './scope';
import { openSource } from './source';
import { declaredSize, DEFAULT_SIZE } from './viewport';

/** The first stage takes about this fraction of the time. */
const PARSING_SHARE = 0.6;
const SHAPES_PER_REPORT = 1 << 14;
/** Matches JSON that may hold a number past the limit on coordinates, so that the rest need not be parsed. */
const HAS_LARGE_NUMBER = /[:,[]-?(\d{13}|[\d.]+e\+)/;

export const readSvg: Reader = async (file, progress) => {
  const report = new Report();
  const source = await openSource(file, report, (done) => progress(done * PARSING_SHARE));
  const { cascade, document } = source;
  const declared = declaredSize(document.root, cascade.of(document.root));
  const viewport = declared ?? DEFAULT_SIZE;
  const definitions = new Definitions();
  const scope: Scope = { source, report, definitions, readElement, parent: cascade.initial, viewport, depth: 0 };
  const expected = countElements(scope);
  const collector = new Collector((count) =>
    progress(PARSING_SHARE + (1 - PARSING_SHARE) * Math.min(1, count / expected)),
  );
  collector.builder.reserve(expected);
  collector.addAll(readRoot(scope, viewport), IDENTITY, 1);
  const size = declared ?? sizeAround(collector.bounds);
  requireInRange(Math.max(size.width, size.height));
  const data = collector.builder.finishDrawing(pageOf(source, size));
  requireStoredInRange(data);
  audit(scope);
  progress(1);
  return { data, warnings: report.warnings, dropped: report.dropped.sentences };
};

/** A file without a size gets a page that holds its shapes. */
function sizeAround({ right, bottom }: Box): ViewportSize {
  return right > 0 && bottom > 0 ? { width: Math.ceil(right), height: Math.ceil(bottom) } : DEFAULT_SIZE;
}

function requireInRange(distance: number): void {
  if (!(distance <= LIMITS.coordinate)) throw limitError('A coordinate', LIMITS.coordinate);
}

/** Lengths in styles, and coordinates that a transform shrinks, are bound by the same limit. */
function requireStoredInRange({ shapes, tables }: DrawingData): void {
  for (const numbers of [shapes.frame, tables.numbers]) {
    for (let i = 0; i < numbers.length; i++) requireInRange(Math.abs(numbers[i]));
  }
  for (const text of tables.values.filter((json) => HAS_LARGE_NUMBER.test(json))) {
    JSON.parse(text, (_key, value: unknown) => {
      if (typeof value === 'number') requireInRange(Math.abs(value));
    });
  }
}

/** Adds shapes to a drawing as they are read, checks their range, and gathers their bounds. */
class Collector {
  readonly builder = new BatchBuilder();
  bounds = EMPTY_BOX;

  constructor(private readonly onCount: Progress) {}

  /** `outer` maps the items to the page. The filters around them cause each to be painted `paintings` times. */
  addAll(items: Iterable<LazyTree>, outer: Matrix, paintings: number): void {
    const { builder } = this;
    for (const item of items) {
      if (builder.count % SHAPES_PER_REPORT === 0) this.onCount(builder.count);
      const matrix = item.transform ? multiply(outer, item.transform) : outer;
      if (item.transform) requireInRange(Math.max(...matrix.map(Math.abs)));
      if (item.geometry.kind === 'group') {
        const inner = paintings * repaints(item.style);
        if (inner > SVG_LIMITS.repaints) throw limitError('The work of filters inside filters', SVG_LIMITS.repaints);
        builder.openGroup(item);
        this.addAll(item.children ?? [], matrix, inner);
        builder.closeGroup();
        continue;
      }
      const box = geometryBounds(item.geometry, matrix);
      if (!isEmpty(box)) requireInRange(Math.max(-box.left, -box.top, box.right, box.bottom));
      this.bounds = union(this.bounds, box);
      builder.add(item as Omit<LazyTree, 'children'>);
    }
  }
}
