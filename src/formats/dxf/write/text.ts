import { determinant, multiply, transformPoint, type Matrix } from '../../../geometry/matrix';
import { angleOf } from '../../../geometry/vector';
import type { Text, TextSpan } from '../../../model/kinds/text';
import { layoutText, runMatrix, type TextRun } from '../../../model/text/layout';
import { degrees } from '../angles';
import { CAP_HEIGHT } from '../fonts';
import { entity, type Entity } from './outlines';
import { escapeText, point } from './syntax';
import type { SymbolTables } from './tables';

const JUSTIFICATION = { start: 0, middle: 1, end: 2 };
const DECORATION_CODES = { underline: '%%u', overline: '%%o', 'line-through': '%%k' };
const UPSIDE_DOWN = 4;

/** A TEXT for each run. A line of one run keeps its anchor, so that it stays centred in the reader's own fonts. */
export function textEntities(text: Text, matrix: Matrix, tables: SymbolTables): [Entity, TextSpan][] {
  return text.lines.flatMap((line) => {
    const runs = layoutText({ kind: 'text', lines: [line] });
    const anchor = runs.length === 1 ? line.anchor : undefined;
    const justification = JUSTIFICATION[anchor ?? 'start'];
    return runs
      .filter(({ span }) => span.text.trim() && span.font.size > 0 && determinant(matrix) !== 0)
      .map((run): [Entity, TextSpan] => [runEntity(run, justification, matrix, tables), run.span]);
  });
}

function runEntity(run: TextRun, justification: number, matrix: Matrix, tables: SymbolTables): Entity {
  const { text, font, decorations = [] } = run.span;
  const placed = multiply(matrix, runMatrix(run));
  const [a, b, c, d, x, y] = placed;
  const along = Math.hypot(a, b);
  // The run has y down, so upright text has a negative determinant in the file.
  const up = -determinant(placed) / along;
  const lean = -(a * c + b * d) / along;
  return entity('TEXT', 'AcDbText', [
    ...point(10, { x, y }),
    [40, Math.abs(up) * font.size * CAP_HEIGHT],
    [1, decorations.map((decoration) => DECORATION_CODES[decoration]).join('') + escapeText(text)],
    [50, angleOf({ x: a, y: b })],
    [41, along / Math.abs(up)],
    [51, degrees(Math.atan2(lean, Math.abs(up)))],
    [7, tables.textStyle(font)],
    [71, up < 0 ? UPSIDE_DOWN : 0],
    [72, justification],
    ...point(11, transformPoint(placed, { x: (run.width * justification) / 2, y: 0 })),
    [100, 'AcDbText'],
  ]);
}
