import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { exportActions } from '../../../src/actions/files/export';
import { printAction } from '../../../src/actions/files/print';
import { editorApi } from '../../../src/api/editor';
import { exportAs, exportTo } from '../../../src/app/files/saving';
import { convert } from '../../../src/cli/convert';
import { createEditor } from '../../../src/index.node';
import { scratch } from '../cli/scratch';
import { rect, TestEditor } from '../support/test-editor';

vi.mock('../../../src/app/files/saving');
vi.mock('../../../src/app/workers/run-job', () => ({ runJob: () => new Promise(() => {}) }));

const svgOf = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">${body}</svg>`;
const INSIDE = '<rect width="100" height="100"/>';
const OUTSIDE = '<rect x="250" width="50" height="50"/>';
const ONE_IS_CUT = '1 shape reaches beyond the page, and is cut off.';

let warnings;
beforeEach(() => {
  warnings = [];
  for (const stream of ['warn', 'error']) vi.spyOn(console, stream).mockImplementation((text) => warnings.push(text));
});
afterEach(() => vi.resetAllMocks());

async function editorOn(body) {
  const editor = await createEditor();
  await editor.open(new Blob([svgOf(body)]));
  return editor;
}

describe('a script’s export', () => {
  test.each([
    ['fills the page', INSIDE, 0],
    ['is off the page', OUTSIDE, 1],
    ['crosses its edge', '<g><circle r="5"/></g>', 1],
    ['is hidden', `<g display="none">${OUTSIDE}</g>`, 0],
    ['is clipped to it', `<clipPath id="c">${INSIDE}</clipPath><g clip-path="url(#c)"><circle r="500"/></g>`, 0],
  ])('of a shape that %s warns as needed', async (_name, body, count) => {
    await (await editorOn(body)).export('svg');
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining(ONE_IS_CUT)));
  });

  test.each([
    ['dxf', {}],
    ['plumb', {}],
    ['svg', { area: 'page' }],
    ['svg', { area: 'drawing' }],
  ])('to %s with %o does not warn', async (format, options) => {
    await (await editorOn(OUTSIDE)).export(format, options);
    expect(warnings).toEqual([]);
  });

  test('of the whole drawing holds every shape', async () => {
    const blob = await (await editorOn(INSIDE + OUTSIDE)).export('svg', { area: 'drawing' });
    expect(await blob.text()).toContain('viewBox="0 0 300 100"');
  });
});

test('the command line warns, and writes the whole drawing when asked', async () => {
  const path = scratch({ 'in.svg': svgOf(INSIDE + OUTSIDE) });
  await convert([path('in.svg'), path('page.svg')]);
  await convert([path('in.svg'), path('all.svg'), '--area', 'drawing']);
  expect(warnings).toEqual([expect.stringContaining(`${ONE_IS_CUT} Add --area drawing`)]);
  expect(readFileSync(path('all.svg'), 'utf8')).toContain('viewBox="0 0 300 100"');
});

describe('in the editor', () => {
  function start() {
    const t = new TestEditor([rect(0, 0, 9, 9), rect(2000, 0, 9, 9)]);
    const app = { tiles: { thumbnail: () => new Promise(() => {}) } };
    for (const action of [...exportActions(), printAction(app)]) t.workspace.actions.register(action);
    return t;
  }
  const isWarned = (t) =>
    t
      .send()
      .ui.layers.at(-1)
      .controls.some(({ control }) => control.name?.includes(ONE_IS_CUT));

  test.each([
    ['file.export', ['Whole drawing', 'PDF'], exportAs],
    ['file.export.png', [], exportAs],
    ['file.print', ['Whole drawing', 'File'], exportTo],
  ])('%s says what is cut off, and offers the whole drawing', async (id, names, write) => {
    const t = start();
    const running = t.editor.run(id);
    expect(isWarned(t)).toBe(true);
    for (const name of names) t.ui.activate(t.control(name).key);
    t.key('Enter');
    await running;
    expect(vi.mocked(write).mock.lastCall.at(-1).ids).toEqual(t.ids);
  });

  test('a script that runs a direct export is warned, and not kept waiting by a dialog', async () => {
    await editorApi(start().editor, {}).run('file.export.svg');
    expect(warnings).toEqual([expect.stringContaining(ONE_IS_CUT)]);
  });
});
