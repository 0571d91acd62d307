import type { Typing } from '../../editor/text/typing';
import { grow } from '../../geometry/box';
import { IDENTITY } from '../../geometry/matrix';
import { PathBuilder } from '../../geometry/paths/path-builder';
import { geometryBounds } from '../../model/kinds';
import { boxOutline } from '../../model/kinds/rect';
import { caretAt, outlineBetween } from '../../model/text/caret';
import type { OverlayPen } from './pen';

/** In font sizes. It keeps the frame clear of a caret at the end of a line. */
const PADDING = 0.2;

/** The frame, selection and caret of a text being edited. The caret does not blink, since an idle editor runs no frames. */
export function drawTyping(pen: OverlayPen, { text, matrix, anchor, head, string }: Typing, color: string): void {
  const frame = grow(geometryBounds(text, IDENTITY), PADDING * text.lines[0].spans[0].font.size);
  if (string !== '') pen.outline(boxOutline(frame), matrix, color, 1);
  const caret = anchor === head && caretAt(text, head);
  if (caret) pen.outline(new PathBuilder().polyline(caret.flatMap(({ x, y }) => [x, y])).build(), matrix, color, 2);
  else pen.fillPath(outlineBetween(text, Math.min(anchor, head), Math.max(anchor, head)), matrix, color, 0.3);
}
