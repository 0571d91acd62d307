import { heightOf, widthOf } from '../../../geometry/box';
import { invert, multiply, scaling, type Matrix } from '../../../geometry/matrix';
import { loadResources } from '../../../paint/resources';
import type { Writer } from '../../format';
import { extractOf } from '../../shared/extract';
import { lazyTreesOf } from '../../shared/plain-shapes';
import { POINTS_PER_PIXEL } from '../../shared/postscript';
import { layOutSheets, type PrintSettings } from '../../sheets';
import { DEFAULT_ARROW, DEFAULT_GRID, LATEST_VERSION } from '../dialect';
import { PROCEDURES } from '../prologue';
import { GROUP_END, numbers, transformField, UNDEFINED_STATE } from './fields';
import { RecordWriter } from './records';

const END_OF_DRAWING = '%%EndOfDrawing';

/**
 * Options: `ids`, to write only those shapes; `print`, the settings that lay the drawing out on paper.
 * Without `print`, the file is EPS of the size of the page. The drawing's units are CSS pixels, with y up.
 */
export const writeIdraw: Writer = async (drawing, options) => {
  const { area, without } = extractOf(drawing, options.ids);
  const layout = options.print === undefined ? undefined : layOutSheets(area, options.print as PrintSettings);
  await loadResources(drawing);
  const toUnits: Matrix = [1, 0, 0, -1, -area.left, area.bottom];
  const writer = new RecordWriter();
  const { background, grid = { x: DEFAULT_GRID, y: DEFAULT_GRID } } = drawing.page;
  if (background && options.ids === undefined) {
    const width = widthOf(area);
    const height = heightOf(area);
    writer.add({ geometry: { kind: 'rect', x: 0, y: 0, width, height }, style: { fill: background } }, toUnits);
  }
  for (const top of lazyTreesOf(drawing, without)) writer.add(top, toUnits);

  const paperWidth = (layout?.width ?? widthOf(area)) * POINTS_PER_PIXEL;
  const paperHeight = (layout?.height ?? heightOf(area)) * POINTS_PER_PIXEL;
  const toPoints: Matrix = [POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, paperHeight];
  const sheets = layout?.sheets.map((sheet) => multiply(multiply(toPoints, sheet), invert(toUnits)!)) ?? [
    scaling(POINTS_PER_PIXEL),
  ];
  const clip = layout ? `0 0 ${numbers(widthOf(area), heightOf(area))} rectclip\n` : '';
  const drawingParts = (root: Matrix): (string | Blob)[] => [
    `%I Idraw ${LATEST_VERSION} Grid ${numbers(grid.x, grid.y)}\n\nBegin\n${UNDEFINED_STATE}${transformField(root)}`,
    `/originalCTM matrix currentmatrix def\n${clip}\n`,
    writer.text.toBlob(),
    GROUP_END,
  ];
  const body =
    sheets.length === 1
      ? ['%%EndSetup\n\n%%Page: 1 1\n\n', ...drawingParts(sheets[0]), 'showpage\n\n']
      : tiled(drawingParts, sheets);
  const parts = [
    preamble(writer, [paperWidth, paperHeight], sheets.length, !layout),
    ...body,
    '%%Trailer\nend\n%%EOF\n',
  ];
  return { blob: new Blob(parts, { type: 'application/postscript' }), warnings: writer.losses.warnings };
};

/** The drawing is stored once, as a stream that every sheet runs. */
function tiled(drawingParts: (root: Matrix) => (string | Blob)[], sheets: readonly Matrix[]): (string | Blob)[] {
  const pages = sheets.map((sheet, i) => {
    const placement = multiply(sheet, scaling(1 / POINTS_PER_PIXEL));
    const run = 'drawing 0 setfileposition drawing 0 () /SubFileDecode filter cvx exec';
    return `%%Page: ${i + 1} ${i + 1}\ngsave [ ${numbers(...placement)} ] concat\n${run}\ngrestore showpage\n\n`;
  });
  return [
    `/drawing currentfile 0 (${END_OF_DRAWING}) /SubFileDecode filter /ReusableStreamDecode filter\n`,
    ...drawingParts(scaling(POINTS_PER_PIXEL)),
    `${END_OF_DRAWING}\ndef\n%%EndSetup\n\n`,
    ...pages,
  ];
}

/** Writes the header, the prologue and the start of the set-up. `size` is the paper's width and height in points. */
function preamble(
  { fonts, arrow = DEFAULT_ARROW }: RecordWriter,
  size: number[],
  pages: number,
  isEps: boolean,
): string {
  const setSize = `<< /PageSize [${numbers(...size)}] >> setpagedevice`;
  return [
    isEps ? '%!PS-Adobe-3.0 EPSF-3.0' : '%!PS-Adobe-3.0',
    '%%Creator: idraw',
    `%%DocumentFonts: ${[...fonts.keys()].join(' ')}`,
    `%%LanguageLevel: ${pages > 1 ? 3 : 2}`,
    `%%Pages: ${pages}`,
    `%%BoundingBox: 0 0 ${size.map((side) => Math.ceil(side - 1e-4)).join(' ')}`,
    `%%HiResBoundingBox: 0 0 ${numbers(...size)}`,
    '%%EndComments\n\n%%BeginProlog\n100 dict begin',
    `/arrowHeight ${arrow.arrowLength.toFixed(4)} def\n/arrowWidth ${arrow.arrowWidth.toFixed(4)} def`,
    `${PROCEDURES}%%EndProlog\n\n%%BeginSetup`,
    // A document that includes an EPS file makes `showpage` a procedure, and has a page of its own.
    isEps ? `/showpage load type /operatortype eq { mark { ${setSize} } stopped cleartomark } if` : setSize,
    ...[...fonts.values()].map(({ name, depth }) => `/${name} ${depth} useFont`),
    '',
  ].join('\n');
}
