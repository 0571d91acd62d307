/** The image tool asks for files when it is chosen. Each click or drag then places one. */
import { Image } from 'lucide';
import type { Editor } from '../../editor/editor';
import { sizeLabel } from '../../editor/lengths/labels';
import { imageIn, placeShapes, placeImages } from '../../editor/placing/placing';
import type { Feedback, Gesture, Pointer, Tool } from '../../editor/tool';
import type { ImageFile } from '../../formats/image-file';
import { boxBetween, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { minus, ORIGIN, plus } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { hasDragged, updateMotion, startAiming } from '../motion';
import { AIMING, pointingLike } from './new-shape';

/** The images that have been picked and not yet placed. */
const waitingImages = new WeakMap<Editor, ImageFile[]>();

export const imageTool: Tool = {
  id: 'image',
  label: 'Image',
  icon: Image,
  keys: ['i'],
  ...AIMING,
  hint: 'Click to place the image, or drag to give it a size',
  async activate(editor) {
    const images = await editor.window?.pickImages?.();
    if (!images?.length) return;
    waitingImages.set(editor, images);
    editor.tool = imageTool;
  },
  press: (editor, pointer) => (hasWaitingImage(editor) ? new Placing(editor, pointer) : undefined),
  commandFor: ({ key }) => (key === 'Enter' ? 'edit.placeImage' : undefined),
};

export function hasWaitingImage(editor: Editor): boolean {
  return editor.tool === imageTool && !!waitingImages.get(editor)?.length;
}

/** Returns the next image to place. After the last one, the select tool takes over. */
export function takeImage(editor: Editor): ImageFile {
  const images = waitingImages.get(editor)!;
  if (images.length === 1) editor.tool = editor.defaultTool;
  return images.shift()!;
}

class Placing implements Gesture {
  private readonly image: ImageFile;
  private readonly corner: Motion;
  /** Where the press snapped to. It is known once the drag has begun. */
  private start?: Point;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
  ) {
    this.image = waitingImages.get(editor)![0];
    this.corner = startAiming(editor, press);
  }

  move(pointer: Pointer): void {
    if (hasDragged(this.press, pointer)) this.start ??= this.corner.result.offset;
    if (this.start) updateMotion(this.editor, this.corner, ORIGIN, pointer);
  }

  finish(): Command {
    const { editor, box } = this;
    const image = takeImage(editor);
    if (box && widthOf(box) > 0) return placeShapes(editor, 'Image', [{ geometry: imageIn(box, image) }]);
    return placeImages(editor, [image], this.press.page);
  }

  feedback(): Feedback {
    const { box } = this;
    return { marquee: box, readOut: box && sizeLabel(this.editor.drawing, widthOf(box), heightOf(box)) };
  }

  /** The image keeps its proportions, and reaches at least as far as the pointer. */
  private get box(): Box | undefined {
    const { start, image } = this;
    if (!start) return undefined;
    const dragged = minus(this.corner.result.offset, start);
    const scale = Math.max(Math.abs(dragged.x) / image.width, Math.abs(dragged.y) / image.height);
    return boxBetween(start, plus(start, pointingLike(dragged, scale * image.width, scale * image.height)));
  }
}
