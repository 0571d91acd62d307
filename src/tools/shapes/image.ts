/** The image tool asks for files as it is taken up. Each click or drag then places one. */
import { Image } from 'lucide';
import type { Editor } from '../../editor/editor';
import { sizeLabel } from '../../editor/lengths/labels';
import { imageIn, placeShapes, placeImages } from '../../editor/placing/placing';
import type { Feedback, Gesture, Pointer, Tool } from '../../editor/tool';
import type { ImageFile } from '../../formats/image-file';
import { boxBetween, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { minus, ORIGIN } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { hasDragged, updateMotion, startAiming } from '../motion';
import { selectTool } from '../select/select';
import { AIMING } from './new-shape';

/** The pictures that have been picked and not yet placed. */
const waiting = new WeakMap<Editor, ImageFile[]>();

export const imageTool: Tool = {
  id: 'image',
  label: 'Image',
  icon: Image,
  keys: ['i'],
  ...AIMING,
  hint: 'Click to place the image, or drag to give it a size',
  async takeUp(editor) {
    const pictures = await editor.window?.pickImages?.();
    if (!pictures?.length) return;
    waiting.set(editor, pictures);
    editor.tool = imageTool;
  },
  press: (editor, pointer) => (hasWaitingImage(editor) ? new Placing(editor, pointer) : undefined),
  commandFor: ({ key }) => (key === 'Enter' ? 'edit.placeImage' : undefined),
};

export function hasWaitingImage(editor: Editor): boolean {
  return editor.tool === imageTool && !!waiting.get(editor)?.length;
}

/** After the last picture, the select tool takes over. */
export function takeImage(editor: Editor): ImageFile {
  const pictures = waiting.get(editor)!;
  if (pictures.length === 1) editor.tool = selectTool;
  return pictures.shift()!;
}

class Placing implements Gesture {
  private readonly picture: ImageFile;
  private readonly corner: Motion;
  /** Where the press snapped to. It is known once the pointer has left. */
  private start?: Point;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
  ) {
    [this.picture] = waiting.get(editor)!;
    this.corner = startAiming(editor, press);
  }

  move(pointer: Pointer): void {
    if (hasDragged(this.press, pointer)) this.start ??= this.corner.result.offset;
    if (this.start) updateMotion(this.editor, this.corner, ORIGIN, pointer);
  }

  finish(): Command {
    const { editor, box } = this;
    const picture = takeImage(editor);
    if (box && widthOf(box) > 0) return placeShapes(editor, 'Image', [{ geometry: imageIn(box, picture) }]);
    return placeImages(editor, [picture], this.press.page);
  }

  feedback(): Feedback {
    const { box } = this;
    return { band: box, readOut: box && sizeLabel(this.editor.drawing, widthOf(box), heightOf(box)) };
  }

  /** The image keeps its proportions, and reaches at least as far as the pointer. */
  private get box(): Box | undefined {
    const { start, picture } = this;
    if (!start) return undefined;
    const { x, y } = minus(this.corner.result.offset, start);
    const scale = Math.max(Math.abs(x) / picture.width, Math.abs(y) / picture.height);
    const across = scale * picture.width;
    const down = scale * picture.height;
    return boxBetween(start, { x: start.x + (x < 0 ? -across : across), y: start.y + (y < 0 ? -down : down) });
  }
}
