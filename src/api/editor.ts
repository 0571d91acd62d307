import { exportOptionNames, exportOptions } from '../actions/files/export-options';
import { InputError, quote } from '../base/errors';
import { finite, warnOfIgnored, type Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import { fieldsOf, listOf, string } from '../editor/fields';
import { writableFormat } from '../formats';
import type { WriteResult } from '../formats/format';
import type { Point } from '../geometry/point';
import type { ShapeId } from '../model/shape';
import type * as Public from '../plumbdraw';
import { addShapes } from './add';
import { describe } from './describe';
import { find } from './find';
import { dialogFor } from './question';

/** What differs between an editor in a page and a headless one. */
export interface EditorHost {
  /** Resolves to what was left out. */
  open(editor: Editor, file: File): Promise<readonly string[]>;
  write(editor: Editor, format: string, options?: Arguments): Promise<WriteResult>;
  settled?(): Promise<void>;
  toClient?(point: Point): Point;
  bringForward?(editor: Editor): void;
  /** Throws if the editor is no longer shown. */
  demand?(editor: Editor): void;
}

/** An editor as scripts see it. Nothing of the inside can be reached from it. */
export function editorApi(editor: Editor, around: EditorHost): Public.Editor {
  const live = (): Editor => (around.demand?.(editor), editor);
  return {
    async open(file) {
      if (!(file instanceof Blob)) throw new InputError('open takes a File.');
      const warnings = await around.open(editor, file instanceof File ? file : new File([file], 'Untitled'));
      return { shapes: editor.drawing.count, warnings: [...warnings] };
    },
    async export(formatId, options = {}) {
      const format = writableFormat(formatId);
      const given = fieldsOf(options, 'options');
      warnOfIgnored(`export('${format.id}')`, given, exportOptionNames(format));
      const { blob } = await around.write(editor, format.id, exportOptions(editor, format, given));
      return blob;
    },
    run: async (id, args) => run(live(), string(id, 'The command id'), args),
    settled: async () => around.settled?.(),
    state: ((name: string) => stateApi(editor, name)) as Public.Editor['state'],
    onChange: (listener) => onChange(editor, listener),
    async ask(question) {
      const dialog = dialogFor(question, editor.drawing.page.unit);
      around.bringForward?.(live());
      return dialog.show(editor) as never;
    },
    viewer(index = 0) {
      const viewer = editor.viewer(finite(index, 'The index'));
      const { toClient } = around;
      return viewer && toClient && { toScreen: (point) => toClient(viewer.toScreen(pointOf(point))) };
    },
    drawing: {
      get count() {
        return editor.drawing.count;
      },
      children: (parent) => editor.drawing.children(parent),
      bounds: (id) => editor.drawing.bounds(id),
      find: (query) => find(editor.drawing, query),
      get: (id) => describe(editor.drawing, editor.drawing.rowOf(id)),
      add: (shapes, options) => addShapes(live(), shapes, options),
    },
    selection: {
      set(ids) {
        const list = listOf(ids, 'ids') as ShapeId[];
        editor.cancelGesture();
        editor.selection.set(list);
      },
      ids: () => [...editor.selection.ids()],
    },
  };
}

async function run(editor: Editor, id: string, given: unknown): Promise<void> {
  const action = editor.actions.find(id);
  const takes = action?.takes ?? [];
  let args = (given ?? {}) as Arguments;
  if (action && takes !== 'any') {
    if (typeof args !== 'object') {
      console.warn(`Plumbdraw: ${id} ignores ${quote(args)}. Arguments go in an object.`);
      args = {};
    }
    warnOfIgnored(id, args, takes);
  }
  return action?.asksUserOnly ? editor.runSync(id, args) : editor.run(id, args);
}

function pointOf(value: unknown): Point {
  const { x, y } = fieldsOf(value, 'point');
  return { x: finite(x, 'point.x'), y: finite(y, 'point.y') };
}

function stateApi(editor: Editor, name: string): Public.StateVariable<unknown> | undefined {
  const variable = editor.state(name);
  return (
    variable && {
      get value() {
        return variable.value;
      },
      set value(value) {
        variable.value = value;
      },
      observe: (observer) => variable.observe(harmless(observer, 'observe')),
    }
  );
}

/** The listener hears once the queue has finished, so that it can make edits of its own. */
function onChange(editor: Editor, listener: (change: Public.Change) => void): () => void {
  let hear: typeof listener | undefined = harmless(listener, 'onChange');
  const tell = (type: Public.Change['type']): void => queueMicrotask(() => hear?.({ type }));
  const stops = [
    editor.changed.listen(({ type }) => tell(type === 'do' || type === 'amend' ? 'edit' : type)),
    editor.replaced.listen(() => tell('open')),
  ];
  return () => {
    hear = undefined;
    for (const stop of stops) stop();
  };
}

/** What a script's listener throws is logged, and stops neither the edit nor the other listeners. */
function harmless<T>(listener: (news: T) => unknown, taker: string): (news: T) => void {
  if (typeof listener !== 'function') throw new InputError(`${taker} takes a function.`);
  return (news) => void (async () => listener(news))().catch(console.error);
}
