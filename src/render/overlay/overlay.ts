import { Memo } from '../../base/memo';
import { keyShape } from '../../commands/layout/align';
import type { Editor } from '../../editor/editor';
import { rootOf, scopeOf } from '../../editor/selection/scope';
import { transformBox, type Box } from '../../geometry/box';
import { IDENTITY, keepsAxes } from '../../geometry/matrix';
import { dragMatrix } from '../../model/ecs/motion';
import type { Row } from '../../model/ecs/world';
import { outlineOf } from '../../model/kinds';
import { measure } from '../../model/spatial/measure';
import type { FrameContext } from '../../systems/frame-context';
import type { Stage } from '../stage';
import { drawFeedback, drawSnaps } from './feedback';
import { drawGuides, type RulerGuides } from './guides';
import { OverlayPen } from './pen';
import { drawTyping } from './typing';

export interface OverlayColors {
  readonly accent: string;
  readonly guide: string;
  readonly rulerGuide: string;
  readonly muted: string;
  /** The inside of a handle. */
  readonly onAccent: string;
}

/** A larger selection shows only its outer box and its key shape. */
const MAX_FRAMES = 100;

interface SelectionMarks {
  readonly each: readonly Box[];
  readonly key?: Box;
}

/** The overlay system: selection frames, the hovered outline, guides, and whatever the gesture shows. */
export class Overlay {
  private readonly marks = new Memo<SelectionMarks>();

  constructor(
    private readonly stage: Stage,
    private readonly colors: () => OverlayColors,
    private readonly rulerGuides: (editor: Editor) => RulerGuides,
  ) {}

  update({ editor, hovered, feedback, touch }: FrameContext): void {
    const { stage } = this;
    const { drawing } = editor;
    const colors = this.colors();
    const { accent, muted } = colors;
    const { each, key } = this.marksOf(editor);
    const [motion] = drawing.world.moving();
    const matrix = motion?.ids.length ? dragMatrix(motion) : IDENTITY;
    const moved = (boxes: readonly Box[]): Box[] =>
      keepsAxes(matrix) ? boxes.map((box) => transformBox(matrix, box)) : [];
    const scope = scopeOf(editor);

    for (const viewer of editor.viewers) {
      const pen = new OverlayPen(
        stage.overlayOf(viewer),
        stage.projectionOf(viewer),
        stage.viewportOf(viewer),
        stage.pixelRatio,
      );
      drawGuides(pen, this.rulerGuides(editor), viewer.visible, colors.rulerGuide);
      if (scope !== rootOf(editor)) pen.frames([measure(drawing, drawing.idOf(scope), false)], muted, 1, 0.5);
      if (hovered?.drawing === drawing && hovered.version === drawing.version) {
        highlight(pen, editor, hovered.row, accent);
      }
      if (each.length > 1) pen.frames(moved(each), accent, 1, 0.6);
      if (editor.typing) {
        drawTyping(pen, editor.typing, accent);
      } else if (editor.selection.size > 0 && !feedback.unframed) {
        pen.frames(moved([editor.selectionBox]), accent, each.length === 1 ? 1.5 : 1);
      }
      if (key) pen.frames(moved([key]), accent, 3);
      if (motion) drawSnaps(pen, motion.result, colors);
      drawFeedback(pen, feedback, colors, touch);
    }
  }

  private marksOf({ drawing, selection, includeStroke, settings: { alignTo } }: Editor): SelectionMarks {
    const ids = selection.ids();
    return this.marks.of([ids, drawing.version, includeStroke, alignTo], () => {
      const key = ids.length > 1 ? keyShape(drawing, ids, alignTo, includeStroke) : undefined;
      return {
        each: ids.length > MAX_FRAMES ? [] : ids.map((id) => measure(drawing, id, includeStroke)),
        key: key === undefined ? undefined : measure(drawing, key, includeStroke),
      };
    });
  }
}

function highlight(pen: OverlayPen, { drawing, selection }: Editor, row: Row, color: string): void {
  if (selection.covers(row)) return;
  const drawn =
    !drawing.isGroup(row) && pen.outline(outlineOf(drawing.geometryAt(row)), drawing.pageMatrix(row), color, 1.5);
  if (!drawn) pen.frames([measure(drawing, drawing.idOf(row), false)], color);
}
