import type { CommandRecord } from '../../editor/command-record';
import { placePictures } from '../../editor/placing';
import { hasWaitingImage, takePicture } from '../../tools/image';
import { addText } from '../../tools/text';

/** What Enter does with the text and image tools, so that neither needs a pointer. */
export const insertingRecords: CommandRecord[] = [
  { id: 'edit.addText', label: 'Add Text', menu: 'Edit/Insert', run: addText },
  {
    id: 'edit.placeImage',
    label: 'Place Image',
    menu: 'Edit/Insert',
    enabled: hasWaitingImage,
    run: (editor) => editor.execute(placePictures(editor, [takePicture(editor)])),
  },
];
