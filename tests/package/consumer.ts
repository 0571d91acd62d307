/** Only compiled, against the installed package. A line under an expected error fails unless the types refuse it. */
import { createEditor, type Shape, type ShapeId } from 'plumbdraw';
// @ts-expect-error The insides are not exported.
import type { Style } from 'plumbdraw';

const editor = await createEditor();
const [id]: ShapeId[] = editor.drawing.add([{ kind: 'line', x1: 0, y1: 0, x2: 1, y2: 1 }]);
const shape: Shape = editor.drawing.get(id);
const zoom: number = editor.state('magnification').value;
const answer = await editor.ask({
  title: 'Side',
  fields: { side: { type: 'choice', label: 'Side', options: ['a', 'b'] } },
});
const side: 'a' | 'b' | undefined = answer?.side;

// @ts-expect-error A rectangle needs its size.
editor.drawing.add([{ kind: 'rect', x: 0, y: 0 }]);
// @ts-expect-error Ids come from the drawing.
editor.drawing.get(1);
// @ts-expect-error There is no such format.
await editor.export('gif');

export { shape, side, zoom, type Style };
