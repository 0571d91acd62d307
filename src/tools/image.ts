/** The image tool asks for files as it is taken up. Each click or drag then places one. */
import { Image } from 'lucide';
import { boxBetween, widthOf, type Box } from '../geometry/box';
import type { Command } from '../commands/command';
import type { Editor } from '../editor/editor';
import { imageIn, placeFigures, placePictures } from '../editor/placing';
import type { Feedback, Gesture, Pointer, Tool } from '../editor/tool';
import type { Picture } from '../formats/picture';
import { hasDragged } from './motion';
import { selectTool } from './select';

/** The pictures that have been picked and not yet placed. */
const waiting = new WeakMap<Editor, Picture[]>();

export const imageTool: Tool = {
  id: 'image',
  label: 'Image',
  icon: Image,
  keys: ['i'],
  cursor: 'crosshair',
  hint: 'Click to place the image, or drag to give it a size',
  async takeUp(editor) {
    const pictures = await editor.window?.pickPictures?.();
    if (!pictures?.length) return;
    waiting.set(editor, pictures);
    editor.tool = imageTool;
  },
  press(editor, pointer) {
    const pictures = waiting.get(editor);
    return pictures?.length ? new Placing(editor, pointer, pictures) : undefined;
  },
};

class Placing implements Gesture {
  private box?: Box;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly pictures: Picture[],
  ) {}

  /** The image keeps its proportions, and reaches at least as far as the pointer. */
  move(pointer: Pointer): void {
    if (!this.box && !hasDragged(this.press, pointer)) return;
    const [{ width, height }] = this.pictures;
    const start = this.press.page;
    const [x, y] = [pointer.page.x - start.x, pointer.page.y - start.y];
    const scale = Math.max(Math.abs(x) / width, Math.abs(y) / height);
    const end = { x: start.x + (x < 0 ? -scale : scale) * width, y: start.y + (y < 0 ? -scale : scale) * height };
    this.box = boxBetween(start, end);
  }

  finish(): Command {
    const { editor, box, pictures } = this;
    const picture = pictures.shift()!;
    if (pictures.length === 0) editor.tool = selectTool;
    if (box && widthOf(box) > 0) return placeFigures(editor, 'Image', [{ geometry: imageIn(box, picture) }]);
    return placePictures(editor, [picture], this.press.page);
  }

  feedback(): Feedback {
    return { band: this.box };
  }
}
