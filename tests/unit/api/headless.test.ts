import { describe, expect, test, vi } from 'vitest';
import { EDITOR_ACTIONS } from '../../../src/actions';
import { dialogFor } from '../../../src/api/question';
import { createEditor } from '../../../src/index.node';
import { TestEditor } from '../support/test-editor';

const box = (x, y, rest = {}) => ({ kind: 'rect', x, y, width: 10, height: 10, fill: '#ff0000', ...rest });
const svgFile = (body) => new File([`<svg xmlns="http://www.w3.org/2000/svg">${body}</svg>`], 'Plan.svg');
// prettier-ignore
const points = [{ x: 0, y: 0 }, { x: 5, y: 9 }, { x: 9, y: 0 }];

// prettier-ignore
const EVERY_KIND = [
  box(1, 2, { name: '<b>"Ω"', rx: 2, ry: 3, stroke: '#00000080', strokeWidth: 0, opacity: 0.5 }),
  { kind: 'ellipse', cx: 1, cy: 2, rx: 3, ry: 4, fill: 'none' },
  { kind: 'line', x1: 1, y1: 2, x2: 3, y2: 4, stroke: '#0000ff' },
  { kind: 'polyline', points, stroke: '#0000ff' },
  { kind: 'path', d: 'M0 0C1 2 3 4 5 6L7 8Z', fill: '#00ff00' },
  { kind: 'text', x: 5, y: 6, text: 'a\n\n<b>', anchor: 'end', fontFamily: 'serif', fontSize: 9, fontWeight: 700, italic: true, fill: '#000000' },
  { kind: 'group', name: 'All', transform: [2, 0, 0, 2, 5, 5], children: [{ kind: 'polygon', points, fill: '#ffffff' }] },
];

describe('add and get', () => {
  test('every kind comes back as it went in, from a saved file too, and is one undo step', async () => {
    const editor = await createEditor();
    const { drawing } = editor;
    expect(drawing.add(EVERY_KIND).map(drawing.get)).toEqual(EVERY_KIND);
    const saving = editor.export('plumb');
    await editor.run('edit.undo');
    expect(drawing.count).toBe(0);
    await editor.open(await saving);
    expect(drawing.children().map(drawing.get)).toEqual(EVERY_KIND);
  });

  test("coordinates are the parent's, and the selection stays", async () => {
    const { drawing, selection } = await createEditor();
    const [first, parent] = drawing.add([box(0, 0), EVERY_KIND.at(-1)]);
    selection.set([first]);
    const [id] = drawing.add([box(10, 0)], { parent });
    expect(drawing.bounds(id)).toEqual({ left: 25, top: 5, right: 45, bottom: 25 });
    expect(drawing.children(parent).at(-1)).toEqual(id);
    expect(selection.ids()).toEqual([first]);
    expect(() => drawing.add([box(0, 0)], { parent: first })).toThrow('parent must be a group');
  });

  const huge = [1e7, 0, 0, 1e7, 0, 0];
  const loop = { kind: 'group', children: [] };
  loop.children.push(loop);
  test.each([
    [null, 'shapes[1] must be an object'],
    [{ kind: 'image' }, 'shapes[1].kind must be one of'],
    [{ kind: 'rect', x: 0, y: 0, width: 1, rx: 1 }, 'shapes[1].height must be a finite number, not undefined'],
    [box(0, '3'), 'shapes[1].y must be a finite number'],
    [box(0, 0, { width: -1 }), 'shapes[1].width must be from 0'],
    [box(0, 0, { color: 'red' }), 'shapes[1].color is unknown'],
    [box(0, 0, { fill: 'gradient' }), 'shapes[1].fill must be a CSS colour'],
    [box(0, 0, { opacity: 2 }), 'shapes[1].opacity'],
    [box(0, 0, { transform: [1, 2] }), 'shapes[1].transform must have six'],
    [box(1e6, 0, { transform: huge }), 'The distance from the origin'],
    [{ kind: 'polygon', points: [{ x: 0, y: 0 }, { x: 1 }] }, 'shapes[1].points[1].y'],
    [{ kind: 'path', d: 'M0 0 X' }, 'shapes[1].d is not valid'],
    [{ kind: 'path', d: 'M0 0C2e12 0 -2e12 0 1 1' }, 'shapes[1].d has a coordinate'],
    [{ kind: 'text', x: 0, y: 0, text: 'mmm', fontSize: 1e12 }, 'shapes[1].text has an extent'],
    [{ kind: 'group', transform: huge, children: [box(0, 0, { transform: huge })] }, 'shapes[1].children[0].transform'],
    [loop, 'The depth of nested groups'],
  ])('what could not be saved is refused by name, and nothing is added: %#', async (shape, message) => {
    const editor = await createEditor();
    expect(() => editor.drawing.add([box(0, 0), shape])).toThrow(message);
    expect(editor.drawing.find()).toEqual([]);
    expect(editor.state('modified').value).toBe(false);
  });

  test('get says what it cannot describe', async () => {
    const editor = await createEditor();
    editor.drawing.add([box(0, 0)]);
    const png = Buffer.from(await (await editor.export('png', { width: 4 })).arrayBuffer()).toString('base64');
    await editor.open(
      svgFile(`<linearGradient id="g"><stop/><stop offset="1" stop-color="red"/></linearGradient>
        <rect id="wall" width="9" height="9" fill="url(#g)" stroke="red" stroke-opacity="0.5"/>
        <image width="4" height="3" preserveAspectRatio="none" href="data:image/png;base64,${png}"/>`),
    );
    const [wall, image] = editor.drawing.children().map(editor.drawing.get);
    expect(wall).toMatchObject({ name: 'wall', fill: 'gradient', stroke: '#ff000080' });
    expect(image).toEqual({ kind: 'image', x: 0, y: 0, width: 4, height: 3 });
  });
});

test('find meets all of a query, in painting order', async () => {
  const editor = await createEditor();
  const { find, add, children } = editor.drawing;
  const ring = { kind: 'ellipse', cx: 50, cy: 5, rx: 5, ry: 5, strokeWidth: 30, name: 'Seat' };
  const [a, group, b] = add([box(0, 0, { name: 'Seat' }), { kind: 'group', children: [box(20, 0), ring] }, box(90, 0)]);
  const [c, d] = children(group);
  editor.selection.set([a]);
  await editor.run('arrange.front');
  const strip = (left, right) => ({ left, right, top: -Infinity, bottom: Infinity });
  expect(find()).toEqual([group, c, d, b, a]);
  expect(find({ name: 'Seat' })).toEqual([d, a]);
  expect(find({ kind: 'rect', parent: group })).toEqual([c]);
  expect(find({ within: strip(0, 40) })).toEqual([c, a]);
  expect(find({ touching: strip(10, 40) })).toEqual([group, c, a]);
  expect(() => find({ within: { left: 0 } })).toThrow('query.within.top');
  expect(() => find({ type: 'rect' })).toThrow('query.type is unknown');
});

test('listeners hear each change, may edit, and do no harm by throwing', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const editor = await createEditor();
  const heard = [];
  const fail = () => expect.unreachable();
  editor.onChange(fail);
  editor.state('modified').observe(fail);
  const stop = editor.onChange(({ type }) => heard.push(type));
  editor.onChange(({ type }) => type === 'open' && editor.drawing.add([box(0, 0)]));
  await editor.open(svgFile('<rect width="1" height="1"/>'));
  await editor.run('edit.undo');
  await editor.run('edit.redo');
  await expect(editor.open(new File(['?'], 'bad.svg'))).rejects.toThrow('Could not open “bad.svg”');
  stop();
  await editor.run('edit.undo');
  expect(heard).toEqual(['open', 'edit', 'undo', 'redo']);
  expect(editor.drawing.count).toBe(1);
  expect(editor.state('name').value).toBe('Plan');
  expect(logged.mock.calls.length).toBe(9);
  logged.mockRestore();
});

test("a script's command is one step, and is rolled back if it throws", async () => {
  const editor = await createEditor();
  editor.registerCommand({
    id: 'mine.add',
    label: 'Add',
    async run({ drawing, selection, run }, { dx }) {
      selection.set(drawing.add([box(0, 0)]));
      await run('edit.move', { dx, dy: 0 });
    },
  });
  await editor.run('mine.add', { dx: 5 });
  await expect(editor.run('mine.add', { dx: 'far' })).rejects.toThrow('dx');
  expect(editor.drawing.children().map((id) => editor.drawing.bounds(id).left)).toEqual([5]);
  await editor.run('edit.undo');
  expect(editor.drawing.count).toBe(0);
});

test('no command waits for a user who is not there', async () => {
  for (const { id, ask } of EDITOR_ACTIONS) {
    const editor = await createEditor();
    editor.selection.set(editor.drawing.add([box(0, 0), box(5, 5), box(40, 0)]));
    const error = await editor.run(id).catch((error) => error);
    if (error) {
      expect(error, id).toMatchObject({ name: 'InputError', message: expect.stringMatching(ask ? /dialog/ : /./) });
    }
  }
  const editor = await createEditor();
  await expect(editor.run('grid.spacing')).rejects.toThrow('cannot show a dialog');
  await expect(editor.ask({ title: 'Sure?', fields: {} })).rejects.toThrow('cannot show a dialog');
  await expect(editor.run('file.save')).rejects.toThrow('in a headless editor');
});

describe('a question', () => {
  const fields = {
    name: { type: 'text', label: 'Name' },
    gap: { type: 'length', label: 'Gap', value: 10 },
    width: { type: 'length', label: 'Width', max: 96 },
    side: { type: 'choice', label: 'Side', options: ['Left', 'Right'] },
    OK: { type: 'checkbox', label: 'Locked' },
  };

  test("shows lengths in the page's unit, stays until they make sense, and answers in pixels", async () => {
    const t = new TestEditor();
    const answer = dialogFor({ title: 'Shelf', fields }, 'mm').show(t.editor);
    expect(t.control('Gap').control.text.text).toBe('2.64583');
    t.control('Width').control.text.type('30');
    t.key('Enter');
    expect(t.control('Width: Enter at most 25.4.')).toBeDefined();
    t.control('Width').control.text.type('0.5 in');
    for (const name of ['Right', 'Locked', 'OK']) t.control(name).control.activate();
    expect(await answer).toEqual({ name: '', gap: 10, width: 48, side: 'Right', OK: true });
  });

  test.each([
    [{ type: 'date', label: 'Day' }, 'fields.x.type'],
    [{ type: 'text' }, 'fields.x.label'],
    [{ type: 'number', label: 'N', value: '1' }, 'fields.x.value'],
    [{ type: 'choice', label: 'C', options: [] }, 'fields.x.options'],
  ])('with a bad field is refused: %j', (x, name) => {
    expect(() => dialogFor({ title: 'T', fields: { x } }, 'px')).toThrow(name);
  });
});
