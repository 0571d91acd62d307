import type { Editor } from '../../editor/editor';
import { placeImages } from '../../editor/placing/placing';
import type { ImageFile } from '../../formats/image-file';
import { containsPoint } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { Messages } from '../../ui/messages';
import { failingAs } from '../failure';
import { runJob } from '../workers/run-job';

/** Fails, naming the file, if one of them is not a usable image. */
export async function readImageFiles(messages: Messages, files: readonly File[]): Promise<ImageFile[]> {
  const images: ImageFile[] = [];
  for (const file of files) {
    const reading = messages.track(`Reading ${file.name}`, (control) => runJob('readImageFile', [file], control));
    images.push(await failingAs(`Could not place “${file.name}”`, reading));
  }
  return images;
}

/** Puts images that were pasted or dropped into the drawing: at a point of the screen, if a viewer is there. */
export async function addImageFiles(
  messages: Messages,
  editor: Editor,
  files: readonly File[],
  at?: Point,
): Promise<void> {
  const { doc } = editor;
  const viewer = at && editor.viewers.find(({ viewport }) => containsPoint(viewport, at));
  const place = at && viewer?.toPage(at);
  const images = await readImageFiles(messages, files);
  if (editor.doc === doc) editor.execute(placeImages(editor, images, place));
}
