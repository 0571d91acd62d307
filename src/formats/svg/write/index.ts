import { heightOf, widthOf, type Box } from '../../../geometry/box';
import { rotation } from '../../../geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../geometry/units';
import { NONE, ROOT, type Row } from '../../../model/ecs/world';
import type { Guide, Page } from '../../../model/shape';
import type { Writer } from '../../format';
import { extractOf } from '../../shared/extract';
import { LongText } from '../../shared/long-text';
import { colorOption, positiveOption } from '../../shared/options';
import { GUIDE, LABEL, NAMED_VIEW, SVG_NAMESPACE } from '../namespaces';
import { attributeText, block, element, number, numbers } from './markup';
import { Output } from './output';
import { geometryMarkup, groupTags, shapeMarkup, titlesOf, treeMarkup } from './shapes';
import { sharedPaths } from './shared-paths';
import { StrokeConverter } from './strokes';
import { fontFaceRules } from './text';

/** By default, a hairline is one pixel wide when the page is shown with this many pixels on its longer side. */
const NOMINAL_SIZE = 800;

/**
 * Options: `ids`, to write only those shapes, on a page that just holds them; `background`, a CSS colour;
 * `hairlineWidth`, in page pixels.
 */
export const writeSvg: Writer = async (drawing, options) => {
  const { ids } = options;
  const background = colorOption(options, 'background');
  const { area, without } = extractOf(drawing, ids);
  const { firstChild, next } = drawing.columns;
  const reserved = new Set<string>();
  drawing.tree.walk(ROOT, (row) => reserved.add(drawing.infoAt(row).name ?? ''));
  const output = new Output(reserved, { treeMarkup, geometryMarkup });

  const hairlineWidth =
    positiveOption(options, 'hairlineWidth') ?? Math.max(widthOf(area), heightOf(area)) / NOMINAL_SIZE;
  const strokes = new StrokeConverter(hairlineWidth);
  const sharedPathAt = sharedPaths(drawing);

  const body = new LongText();
  const writeMembers = (group: Row, indent: string): void => {
    const outer = drawing.pageMatrix(group);
    for (let row = firstChild[group]; row !== NONE; row = next[row]) {
      if (without?.has(row)) continue;
      const shape = drawing.shapeAt(row);
      if (!drawing.isGroup(row)) {
        const shapeTree = strokes.convert(shape, outer);
        const shared = shapeTree.geometry === shape.geometry ? sharedPathAt(row) : undefined;
        body.add(indent + (shared ? shapeMarkup(shapeTree, output, shared) : treeMarkup(shapeTree, output)));
        continue;
      }
      const [start, end] = groupTags(shape, output);
      body.add(indent + start);
      writeMembers(row, `${indent}  `);
      body.add(firstChild[row] === NONE ? end : indent + end);
    }
  };
  // Only browsers paint the root's background, so one that is asked for is a shape, with the page's own over it.
  const geometry = { kind: 'rect', x: area.left, y: area.top, width: widthOf(area), height: heightOf(area) } as const;
  if (background) {
    for (const fill of [background, drawing.page.background]) {
      if (fill) body.add(`\n  ${shapeMarkup({ geometry, style: { fill } }, output)}`);
    }
  }
  writeMembers(ROOT, '\n  ');
  // The head comes last: only now is it known which definitions and namespaces the shapes need.
  const head = headOf(ids === undefined ? drawing.page : { ...drawing.page, guides: undefined }, area, output);
  const parts = ['<?xml version="1.0" encoding="UTF-8"?>\n', ...head, body.toBlob(), '\n</svg>\n'];
  return { blob: new Blob(parts, { type: 'image/svg+xml' }), warnings: [] };
};

function headOf(page: Page, area: Box, output: Output): string[] {
  const { unit, background, guides = [], metadata = [] } = page;
  const rules = [...output.typefaces].flatMap(fontFaceRules);
  const namedView = guides.length > 0 ? namedViewMarkup(guides, page, output) : '';
  const style = rules.length > 0 ? element('style', '', block(rules)) : '';
  const metadataLines = metadata.map((item) => output.foreign(item));
  const lines = [titlesOf({ info: page }), ...metadataLines, namedView, style].filter((line) => line !== '');
  const physical = (pixels: number): string => number(pixels / PIXELS_PER_UNIT[unit]) + (unit === 'px' ? '' : unit);
  const attributes = {
    xmlns: SVG_NAMESPACE,
    ...output.namespaces,
    width: physical(widthOf(area)),
    height: physical(heightOf(area)),
    viewBox: numbers([area.left, area.top, widthOf(area), heightOf(area)]),
    style: background && `background-color:${background}`,
  };
  const definitions = output.definitions.map((definition) => `\n${definition}`.replaceAll('\n', '\n    '));
  const defs = definitions.length > 0 ? ['\n  <defs>', ...definitions, '\n  </defs>'] : [];
  return [`<svg${attributeText(attributes)}>${block(lines).trimEnd()}`, ...defs];
}

function namedViewMarkup(guides: readonly Guide[], page: Page, output: Output): string {
  const name = output.prefixed(NAMED_VIEW);
  return element(name, '', block(guides.map((guide) => guideMarkup(guide, page, output))));
}

/** Inkscape measures a guide upwards from the bottom of the page, and gives its direction by the normal. */
function guideMarkup({ x, y, angle, label }: Guide, page: Page, output: Output): string {
  const [cos, sin] = rotation(angle);
  const pair = (...values: number[]): string => values.map(number).join();
  const named = label ? { [output.prefixed(LABEL)]: label } : {};
  return element(output.prefixed(GUIDE), { position: pair(x, page.height - y), orientation: pair(sin, cos), ...named });
}
