import type { Action } from '../../editor/action';
import { placeImages } from '../../editor/placing/placing';
import { hasWaitingImage, takeImage } from '../../tools/shapes/image';
import { addText } from '../../tools/text/text';

/** These do what Enter does with the text and image tools, so that neither tool needs a pointer. */
export const insertingActions: Action[] = [
  { id: 'edit.addText', label: 'Add Text', menu: 'Edit/Insert', run: addText },
  {
    id: 'edit.placeImage',
    label: 'Place Image',
    menu: 'Edit/Insert',
    enabled: hasWaitingImage,
    run: (editor) => editor.execute(placeImages(editor, [takeImage(editor)])),
  },
];
