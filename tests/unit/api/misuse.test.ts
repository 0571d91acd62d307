import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { EDITOR_ACTIONS } from '../../../src/actions';
import { editorApi } from '../../../src/api/editor';
import { InputError } from '../../../src/base/errors';
import { stateVariables } from '../../../src/editor/state/variables';
import { FORMATS } from '../../../src/formats';
import { createEditor } from '../../../src/index.node';
import { rect, TestEditor } from '../support/test-editor';

const SCALARS = [undefined, null, true, -7, NaN, 1n, '', 'length', Symbol('odd'), () => {}];
const WRONG = [...SCALARS, {}, Object.create(null), [], [null], [Object.create(null)], [Symbol('odd')]];
const BOX = { kind: 'rect', x: 0, y: 0, width: 10, height: 10 };
const EDGES = { left: 0, top: 0, right: 9, bottom: 9 };

let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
});
afterEach(() => vi.restoreAllMocks());

async function start() {
  const editor = await createEditor();
  editor.selection.set(editor.drawing.add([BOX, { ...BOX, x: 50 }, { kind: 'text', x: 5, y: 50, text: 'A' }]));
  return editor;
}

/** Every copy of `value` in which one part, or the whole, is a wrong kind of value. */
function* spoiled(value) {
  yield* WRONG;
  if (typeof value !== 'object' || value instanceof Blob) return;
  for (const [name, part] of Object.entries(value)) {
    for (const wrong of spoiled(part)) yield Object.assign(Array.isArray(value) ? [] : {}, value, { [name]: wrong });
  }
}

/** The failures of `call`, with each spoiled copy of `args`, that are not refusals which name a cause. */
async function rawErrors(call, args) {
  const errors = new Set();
  for (const [index, arg] of args.entries()) {
    for (const wrong of spoiled(arg)) {
      try {
        await call(...args.with(index, wrong));
      } catch (error) {
        if (!(error instanceof InputError)) errors.add(error.stack);
      }
    }
  }
  return [...errors];
}

/** Right arguments for each public method. */
const CALLS = {
  open: [new Blob(['<svg xmlns="http://www.w3.org/2000/svg"/>'])],
  export: ['svg', { ids: [1], area: 'page', background: 'red' }],
  run: ['edit.undo', { count: 0 }],
  settled: [],
  state: ['name'],
  onChange: [() => {}],
  ask: [{ title: 'T', message: 'M', fields: { a: { type: 'choice', label: 'A', value: 'x', options: ['x'] } } }],
  viewer: [0],
  registerCommand: [{ id: 'mine', label: 'Mine', keys: ['u'], menu: 'Edit', enabled: () => true, run() {} }],
  'drawing.children': [1],
  'drawing.bounds': [1],
  'drawing.get': [1],
  'drawing.find': [{ kind: 'rect', name: 'A', within: EDGES, touching: EDGES, parent: 1 }],
  'drawing.add': [
    [
      { ...BOX, name: 'A', fill: 'red', stroke: 'red', strokeWidth: 1, opacity: 1, transform: [1, 0, 0, 1, 0, 0] },
      { kind: 'group', children: [{ kind: 'path', d: 'M0 0L1 1' }] },
      { kind: 'text', x: 0, y: 0, text: 'A', anchor: 'end', direction: 'rtl', fontFamily: 'serif', fontSize: 9 },
    ],
    { parent: undefined },
  ],
  'selection.set': [[1]],
  'selection.ids': [],
};

function methodsOf(object, prefix = '') {
  return Object.entries(object).flatMap(([name, member]) => {
    if (typeof member === 'function') return [[prefix + name, member]];
    return typeof member === 'object' ? methodsOf(member, `${name}.`) : [];
  });
}

describe('wrong kinds of value get clear errors', () => {
  test('and no public method is left out of this test', async () => {
    const names = methodsOf(await createEditor()).map(([name]) => name);
    expect(names.toSorted()).toEqual(Object.keys(CALLS).toSorted());
  });

  test.each(Object.entries(CALLS))('from %s', async (name, args) => {
    const method = new Map(methodsOf(await start())).get(name);
    expect(await rawErrors(method, args)).toEqual([]);
  });

  test('from a command that a script has registered wrongly', async () => {
    const editor = await start();
    const registerAndRun = async (command) => {
      const remove = editor.registerCommand(command);
      await editor.run(command.id).finally(remove);
    };
    expect(await rawErrors(registerAndRun, CALLS.registerCommand)).toEqual([]);
  });

  test('from a viewer', async () => {
    const api = editorApi(new TestEditor().editor, { toClient: (point) => point });
    expect(await rawErrors((index, point) => api.viewer(index)?.toScreen(point), [0, { x: 1, y: 2 }])).toEqual([]);
  });

  test('from every state variable', async () => {
    const editor = await start();
    for (const name of stateVariables(new TestEditor().editor).keys()) {
      const variable = editor.state(name);
      const set = (value) => {
        variable.value = value;
      };
      expect(await rawErrors(set, [{ x: 1, y: 1 }])).toEqual([]);
      expect(await rawErrors(variable.observe, [() => {}])).toEqual([]);
    }
  });

  test('from every argument of every command', async () => {
    const editor = await start();
    for (const { id, schema } of EDITOR_ACTIONS) {
      for (const name of Object.keys(schema?.entries ?? {})) {
        expect(await rawErrors((value) => editor.run(id, { [name]: value }), [1])).toEqual([]);
      }
    }
  });

  test('from every option of every format, before anything is written', async () => {
    // What reaches a writer must survive the way to a worker.
    const api = editorApi(new TestEditor().editor, {
      write: async (_editor, _id, options) => structuredClone(options),
    });
    const print = { paper: 'A4', orientation: 'portrait', scaling: 'fit', columns: 1, rows: 1, overlap: 0, other: 1 };
    const options = { width: 9, height: 9, scale: 1, hairlineWidth: 1, background: 'red', print, other: 1 };
    for (const { id } of FORMATS) expect(await rawErrors((given) => api.export(id, given), [options])).toEqual([]);
  });

  test('which name the argument', async () => {
    const editor = await start();
    await expect(editor.export('png', null)).rejects.toThrow('options must be an object, not null.');
    expect(() => editor.selection.set(1)).toThrow('ids must be an array, not 1.');
  });
});

describe('the schemas', () => {
  test.each([
    ['edit.rotate', { other: 1 }, 'degrees must be a finite number, not undefined.'],
    ['edit.undo', { count: null }, 'count must be a whole number from 0 up, not null.'],
    ['edit.scale', { x: 2, y: 0 }, 'A scale factor cannot be zero.'],
    ['style.strokeWidth', { value: -1 }, 'The stroke width cannot be less than zero.'],
    ['style.fill', { value: 'none', shapes: 1 }, 'shapes must be a list of ids.'],
  ])('of %s say what was wanted of %j', async (id, args, message) => {
    await expect((await start()).run(id, args)).rejects.toThrow(new InputError(message));
  });

  test('take any iterable, undefined for what is optional, and anything for what does not apply', async () => {
    const editor = await start();
    const points = new Set([EDGES, EDGES].map((_, i) => ({ x: i, y: i, other: i })));
    const ids = editor.drawing.add(new Set([{ kind: 'polyline', points, name: undefined }]), { parent: null });
    await editor.run('edit.move', { dx: 1, dy: undefined });
    await editor.run('align.left', { reference: 'nowhere' });
    await editor.export('dxf', { ids: new Set(ids), area: 'nowhere', width: 'wide' });
    expect(editor.drawing.bounds(ids[0])).toEqual({ left: 0, top: 0, right: 1, bottom: 1 });
  });
});

describe('an argument that is ignored', () => {
  test('gets a warning, and the command still runs', async () => {
    const editor = await start();
    await editor.run('align.abutRight', { gapp: 8 });
    expect(warnings).toEqual(['Plumbdraw: align.abutRight ignores "gapp". It takes gap, relativeTo.']);
    expect(editor.drawing.bounds(editor.drawing.children()[1]).left).toBe(10);
  });

  test('gets a warning from export too', async () => {
    await (await start()).export('dxf', { width: 8 });
    expect(warnings).toEqual([`Plumbdraw: export('dxf') ignores "width". It takes area, ids.`]);
  });

  test('is never one that the command reads', async () => {
    const undeclared = [];
    for (const action of EDITOR_ACTIONS) {
      const t = new TestEditor([rect(0, 0, 9, 9), rect(20, 0, 9, 9), rect(50, 0, 9, 9)]).select();
      const get = (_target, name) => {
        if (!action.schema?.entries[name]) undeclared.push(`${action.id} ${name}`);
      };
      try {
        await t.editor.runSync(action.id, new Proxy({}, { get }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    expect(undeclared).toEqual([]);
  });
});
