import { createCanvas } from '@napi-rs/canvas';
import { beforeAll, describe, expect, test } from 'vitest';
import { placeClipboardContent, placeText } from '../../../src/editor/placing/placing';
import { writeDrawing } from '../../../src/formats';
import { excerpt, readClipboard, writeClipboard } from '../../../src/formats/clipboard';
import { readImageFile } from '../../../src/formats/image-file';
import { pngSize } from '../../../src/formats/png/size';
import { boxAt } from '../../../src/geometry/box';
import { newText, stringOf } from '../../../src/model/text/editing';
import { useNodeCanvas } from '../../../src/paint/node-canvas';
import { drawingOf, group, rect, TestEditor } from '../support/test-editor';

beforeAll(useNodeCanvas);

const font = { type: 'font', family: 'serif', size: 20 };
const copy = async (t) => (await writeClipboard(excerpt(t.drawing, t.selected))).text();
const shapeTrees = (t) => t.selected.map((id) => t.drawing.shapeTree(id));

async function paste(t, text, inPlace = false) {
  t.editor.execute(placeClipboardContent(t.editor, await readClipboard(new Blob([text])), inPlace));
  return t;
}

describe('the clipboard', () => {
  const content = [
    rect(1 / 3, 0.1, 10, 10, { info: { label: 'Desk -->' } }),
    group([
      {
        geometry: { kind: 'spline', points: Float64Array.of(0, 0, 5, Math.PI, 9, 0) },
        style: { stroke: '#000000', strokeWidth: 0 },
      },
      { geometry: newText(5, 5, font, 'Ω\n\n<b>'), locked: true },
    ]),
  ];

  test('carries shapes exactly into another drawing, whatever becomes of its line ends', async () => {
    const from = new TestEditor(content).select();
    const to = new TestEditor([rect(0, 0, 1, 1, { style: { fill: '#123456' } })]);
    const before = to.bits;
    await paste(to, (await copy(from)).replaceAll('\n', '\r\n'));
    expect(shapeTrees(to)).toEqual(shapeTrees(from));
    expect(to.run('edit.undo').bits).toBe(before);
  });

  test('keeps a member where it lay on the page, out of one group and into another', async () => {
    const scaled = (factor) =>
      group([rect(10, 10, 5, 5), rect(0, 0, 1, 1)], { transform: [factor, 0, 0, factor, 8, 0] });
    const from = new TestEditor([scaled(2)]);
    const to = new TestEditor([scaled(4)]);
    for (const t of [from, to]) t.editor.selection.set([t.drawing.children(t.ids[0])[0]]);
    await paste(to, await copy(from));
    expect(to.drawing.children(to.ids[0]).at(-1)).toBe(to.selected[0]);
    expect(to.editor.selectionBox).toEqual(from.editor.selectionBox);
  });

  test('brings shapes into view, unless they are pasted in place', async () => {
    const text = await copy(new TestEditor([rect(5000, 0, 10, 10)]).select());
    expect((await paste(new TestEditor(), text)).editor.selectionBox).toEqual(boxAt(495, 395, 10, 10));
    expect((await paste(new TestEditor(), text, true)).editor.selectionBox.left).toBe(5000);
  });

  test('takes SVG that was edited meanwhile at its word, as one group', async () => {
    const text = await copy(new TestEditor([rect(0, 0, 9, 9), rect(20, 0, 9, 9)]).select());
    const [pasted, ...others] = shapeTrees(await paste(new TestEditor(), text.replaceAll('#cccccc', '#00ff00')));
    expect(pasted.children.map(({ style }) => style.fill)).toEqual(['#00ff00', '#00ff00']);
    expect(others).toEqual([]);
  });

  test('refuses damaged data and empty SVG', async () => {
    const text = await copy(new TestEditor(content).select());
    await expect(paste(new TestEditor(), text.replace(/.{8}(.{20}-->)$/, 'AAAAAAAB$1'))).rejects.toThrow('damaged');
    await expect(paste(new TestEditor(), '<svg xmlns="http://www.w3.org/2000/svg"/>')).rejects.toThrow('no shapes');
  });

  test('makes a text of words, which every format can write', async () => {
    const t = new TestEditor();
    t.editor.execute(placeText(t.editor, 'a\tb\0\r\n\r\nc\n'));
    expect(stringOf(shapeTrees(t)[0].geometry)).toBe('a    b\n\nc');
    for (const format of ['plumb', 'svg', 'png', 'pdf', 'dxf', 'idraw']) {
      expect((await writeDrawing(t.drawing, format)).warnings).toEqual([]);
    }
  });
});

describe('images', () => {
  const png = createCanvas(40, 20).toBuffer('image/png');

  test('the tool places each picked image by a click, a drag or Enter', async () => {
    const t = new TestEditor();
    const image = await readImageFile(new Blob([png]));
    t.editor.window.pickImages = async () => [image, image, image];
    await t.editor.run('tool.image');
    t.click(100, 100).drag(300, 300, 400, 310).key('Enter');
    expect(t.drawing.children().map((id) => t.drawing.bounds(id))).toEqual([
      boxAt(80, 90, 40, 20),
      boxAt(300, 300, 100, 50),
      boxAt(480, 390, 40, 20),
    ]);
    expect(t.editor.tool.id).toBe('select');
  });

  test('the tool is not taken up when nothing is picked', async () => {
    const t = new TestEditor();
    await t.editor.run('tool.image');
    expect(t.editor.tool.id).toBe('select');
  });

  test('what is not an image, or has too many pixels, is refused', async () => {
    const huge = Buffer.from(png);
    huge.writeUInt32BE(2 ** 30, 16);
    await expect(readImageFile(new Blob(['words']))).rejects.toThrow('not a PNG');
    await expect(readImageFile(new Blob([huge]))).rejects.toThrow('limit');
  });
});

describe('exports', () => {
  test('a page too large for a PNG shrinks, unless a size was asked for', async () => {
    const drawing = drawingOf([]);
    drawing.page = { width: 1e6, height: 100, unit: 'px' };
    expect((await writeDrawing(drawing, 'png')).warnings.join()).toContain('16384 × 2');
    expect(() => pngSize(drawing.pageBox, { scale: 1 })).toThrow('limit');
  });

  test('an SVG can lie on a colour', async () => {
    const { blob } = await writeDrawing(drawingOf([rect(0, 0, 1, 1)]), 'svg', { background: 'red' });
    expect(await blob.text()).toMatch(/<rect[^>]*width="1000"[^>]*#ff0000[^]*#cccccc/);
  });
});
