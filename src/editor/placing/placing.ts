/** Where things that come from outside the drawing go on the page. */
import { limitError } from '../../base/errors';
import { addShapeTrees } from '../../commands/add-remove';
import { paste } from '../../commands/paste';
import type { ClipboardContent } from '../../formats/clipboard';
import type { ImageFile } from '../../formats/image-file';
import { boxAt, centerOf, heightOf, intersects, widthOf, type Box } from '../../geometry/box';
import { IDENTITY, translation } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { roundCoordinate } from '../../geometry/rounding';
import type { Command } from '../../history/command';
import { geometryBounds } from '../../model/kinds';
import type { Image } from '../../model/kinds/image';
import type { ShapeTree, ShapeId } from '../../model/shape';
import { printable } from '../../model/text/editing';
import type { Editor } from '../editor';
import { roundToStep } from '../lengths/round-to-step';
import { scopeOf } from '../selection/scope';
import { textShape } from '../text/typing';
import { dataFor, putBack } from './cutting';

const MAX_CHARACTERS = 100_000;
/** A placed image takes up no more than this fraction of the viewer's width and height. */
const MAX_IMAGE_FRACTION = 0.8;
/** A placed image's longer side is at least this many screen pixels. */
const MIN_IMAGE_SIDE = 16;
/** Images that are placed together lie this many screen pixels apart. */
const CASCADE_STEP = 24;

function scopeId(editor: Editor): ShapeId {
  return editor.drawing.idOf(scopeOf(editor));
}

/** Plumbdraw's own shapes keep their place if it is in view. All else goes to the middle of the viewer. */
export function placeClipboardContent(
  editor: Editor,
  { data, box, isOwn }: ClipboardContent,
  inPlace: boolean,
): Command {
  const stays = inPlace || (isOwn && intersects(box, editor.activeViewer.visible));
  const restoring = inPlace ? putBack(editor, data) : undefined;
  if (restoring) return restoring;
  const group = scopeId(editor);
  const offset = stays ? { x: 0, y: 0 } : offsetToMiddle(editor, box);
  return paste(dataFor(editor.drawing, data, group), offset, group);
}

export function placeText(editor: Editor, characters: string): Command {
  if (characters.length > MAX_CHARACTERS) throw limitError('The number of characters in a text', MAX_CHARACTERS);
  const shapeTree = textShape(editor, { x: 0, y: 0 }, printable(characters).replace(/^\n+|\s+$/g, ''));
  const { x, y } = offsetToMiddle(editor, geometryBounds(shapeTree.geometry, IDENTITY));
  return placeShapes(editor, 'Paste', [{ ...shapeTree, transform: translation(x, y) }]);
}

/** The first image is centred on `at`, and the others fan out from it. */
export function placeImages(
  editor: Editor,
  images: readonly ImageFile[],
  at = editor.activeViewer.camera.center,
): Command {
  const shapeTrees = images.map((image, i) => {
    const { width, height } = placedSize(editor, image);
    const step = (i * CASCADE_STEP) / editor.activeViewer.camera.zoom;
    const { x, y } = roundToStep(editor, { x: at.x - width / 2 + step, y: at.y - height / 2 + step });
    return { geometry: imageIn(boxAt(x, y, width, height), image) };
  });
  return placeShapes(editor, 'Image', shapeTrees);
}

export function placeShapes(editor: Editor, label: string, shapeTrees: readonly ShapeTree[]): Command {
  return addShapeTrees(label, shapeTrees, scopeId(editor));
}

export function imageIn(box: Box, { source }: ImageFile): Image {
  return {
    kind: 'image',
    x: box.left,
    y: box.top,
    width: roundCoordinate(widthOf(box)),
    height: roundCoordinate(heightOf(box)),
    source,
  };
}

/** An image is placed at its own size, unless that would overflow the viewer or be too small to see. */
function placedSize({ activeViewer }: Editor, { width, height }: ImageFile): { width: number; height: number } {
  const { visible, camera } = activeViewer;
  const maxScale = MAX_IMAGE_FRACTION * Math.min(widthOf(visible) / width, heightOf(visible) / height);
  const scale = Math.min(maxScale, Math.max(1, MIN_IMAGE_SIDE / camera.zoom / Math.max(width, height)));
  return { width: width * scale, height: height * scale };
}

function offsetToMiddle(editor: Editor, box: Box): Point {
  const from = centerOf(box);
  const to = editor.activeViewer.camera.center;
  return roundToStep(editor, { x: to.x - from.x, y: to.y - from.y });
}
