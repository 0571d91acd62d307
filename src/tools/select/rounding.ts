/** The handle inside a selected rectangle's top right corner, which rounds all four. */
import type { Editor } from '../../editor/editor';
import { lengthLabel, typedLabel, typedLengths } from '../../editor/lengths/labels';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { invert, meanScale, transformPoint, transformVector, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { clamp, nearestMultiple, roundCoordinate } from '../../geometry/rounding';
import { minus } from '../../geometry/vector';
import { command, type Command } from '../../history/command';
import { outlineOf } from '../../model/kinds';
import type { Rect } from '../../model/kinds/rect';
import { handlePixel, loneShape } from './selection-frame';

/** In screen pixels: how far inside a sharp corner the handle is, and the shortest side that leaves room for it. */
const INSET = 14;
const MIN_SIDE = 64;

export interface RadiusHandle {
  readonly at: Point;
  readonly rect: Rect;
  readonly toPage: Matrix;
}

export function radiusHandle(editor: Editor, pointer: Pointer): RadiusHandle | undefined {
  const row = loneShape(editor);
  if (row === undefined) return undefined;
  const rect = editor.drawing.geometryAt(row);
  if (rect.kind !== 'rect') return undefined;
  const toPage = editor.drawing.pageMatrix(row);
  const pixel = handlePixel(pointer) / meanScale(toPage);
  const side = Math.min(rect.width, rect.height);
  if (!(side >= MIN_SIDE * pixel)) return undefined;
  // The handle stays clear of the middle, where a press is meant to move the shape.
  const inset = Math.min(INSET * pixel + (rect.rx ?? 0) / 2, side / 3);
  return { at: transformPoint(toPage, { x: rect.x + rect.width - inset, y: rect.y + inset }), rect, toPage };
}

export class Rounding implements Gesture {
  readonly hint = 'Drag inward to round the corners, or type a radius';
  readonly noEdgeScroll = true;
  typed = '';
  private radius = 0;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly handle: RadiusHandle,
  ) {}

  move({ page, viewer }: Pointer): void {
    const { rect, toPage } = this.handle;
    const scale = meanScale(toPage);
    const { x, y } = transformVector(invert(toPage)!, minus(page, this.press.page));
    // The radius is a round number, in steps of about a screen pixel.
    const step = 10 ** Math.round(-Math.log10(viewer.camera.zoom));
    const dragged = nearestMultiple(((rect.rx ?? 0) + y - x) * scale, step);
    const [typed] = typedLengths(this.editor.drawing, this.typed);
    this.radius = clamp(roundCoordinate((typed ?? dragged) / scale), 0, Math.min(rect.width, rect.height) / 2);
  }

  finish(): Command {
    return command('Corner Radius', (edit, ids) => edit.alter(ids, () => ({ geometry: this.rounded })));
  }

  feedback(): Feedback {
    const { drawing } = this.editor;
    const { toPage } = this.handle;
    const radius = typedLabel(drawing, this.typed) ?? lengthLabel(drawing, this.radius * meanScale(toPage));
    return {
      outlines: [{ path: outlineOf(this.rounded), matrix: toPage }],
      readOut: `Radius ${radius}`,
      unframed: true,
    };
  }

  private get rounded(): Rect {
    return { ...this.handle.rect, rx: this.radius, ry: this.radius };
  }
}
