import { exportOptions, exportSchema } from '../actions/files/export-options';
import { InputError, quote } from '../base/errors';
import { anyObject, finite, list, objectOf, parse, string } from '../base/schemas';
import { warnOfIgnored, type Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import { writableFormat } from '../formats';
import type { WriteResult } from '../formats/format';
import { plumb } from '../formats/plumb';
import type { Point } from '../geometry/point';
import type { ShapeId } from '../model/shape';
import type * as Public from '../plumbdraw';
import { addShapes } from './add';
import { describe } from './describe';
import { find } from './find';
import { dialogFor } from './question';

const POINT = objectOf({ x: finite(), y: finite() });

/** What differs between an editor in a page and a headless one. */
export interface EditorHost {
  /** Resolves to the warnings about what was left out. */
  open(editor: Editor, file: File): Promise<readonly string[]>;
  write(editor: Editor, format: string, options?: Arguments): Promise<WriteResult>;
  settled?(): Promise<void>;
  readonly toClient?: (point: Point) => Point;
  bringForward?(editor: Editor): void;
  /** Throws if the editor is no longer shown. */
  requireOpen?(editor: Editor): void;
}

/** Wraps an editor for scripts. No internal object can be reached from the result. */
export function editorApi(editor: Editor, host: EditorHost): Public.Editor {
  const openEditor = (): Editor => {
    host.requireOpen?.(editor);
    return editor;
  };
  return {
    async open(file) {
      if (!(file instanceof Blob)) throw new InputError('open takes a File.');
      const warnings = await host.open(editor, file instanceof File ? file : new File([file], 'Untitled'));
      return { shapes: editor.drawing.count, warnings: [...warnings] };
    },
    async export(formatId, options = {}) {
      const format = writableFormat(formatId);
      const schema = exportSchema(format);
      // Scripts have always been able to pass anything for the options of `.plumb`, which takes none.
      const given = format === plumb ? {} : parse(anyObject(), options, 'options');
      warnOfIgnored(`export('${format.id}')`, given, schema);
      const { blob } = await host.write(editor, format.id, exportOptions(editor, format, parse(schema, given)));
      return blob;
    },
    run: async (id, args) => run(openEditor(), parse(string(), id, 'The command id'), args),
    settled: async () => host.settled?.(),
    state: ((name: string) => stateApi(editor, name)) as Public.Editor['state'],
    onChange: (listener) => onChange(editor, listener),
    async ask(question) {
      const dialog = dialogFor(question, editor.drawing.page.unit);
      host.bringForward?.(openEditor());
      return dialog.show(editor) as never;
    },
    viewer(index = 0) {
      const viewer = editor.viewer(parse(finite(), index, 'The index'));
      const { toClient } = host;
      if (!viewer || !toClient) return undefined;
      return { toScreen: (point) => toClient(viewer.toScreen(parse(POINT, point, 'point'))) };
    },
    drawing: {
      get count() {
        return editor.drawing.count;
      },
      children: (parent) => editor.drawing.children(parent),
      bounds: (id) => editor.drawing.bounds(id),
      find: (query) => find(editor.drawing, query),
      get: (id) => describe(editor.drawing, editor.drawing.rowOf(id)),
      add: (shapes, options) => addShapes(openEditor(), shapes, options),
    },
    selection: {
      set(ids) {
        const shapes = parse(list(), ids, 'ids') as ShapeId[];
        editor.cancelGesture();
        editor.selection.set(shapes);
      },
      ids: () => [...editor.selection.ids()],
    },
  };
}

async function run(editor: Editor, id: string, given: unknown): Promise<void> {
  const action = editor.actions.find(id);
  let args = (given ?? {}) as Arguments;
  if (action && !action.takesAnyArguments) {
    if (typeof args !== 'object') {
      console.warn(`Plumbdraw: ${id} ignores ${quote(args)}. Arguments go in an object.`);
      args = {};
    }
    warnOfIgnored(id, args, action.schema);
  }
  return action?.asksUserOnly ? editor.runSync(id, args) : editor.run(id, args);
}

function stateApi(editor: Editor, name: string): Public.StateVariable<unknown> | undefined {
  const variable = editor.state(name);
  if (!variable) return undefined;
  return {
    get value() {
      return variable.value;
    },
    set value(value) {
      variable.value = value;
    },
    observe: (observer) => variable.observe(guarded(observer, 'observe')),
  };
}

/** The listener is called once the queue has finished, so that it can make edits of its own. */
function onChange(editor: Editor, listener: (change: Public.Change) => void): () => void {
  let activeListener: typeof listener | undefined = guarded(listener, 'onChange');
  const notify = (type: Public.Change['type']): void => queueMicrotask(() => activeListener?.({ type }));
  const stops = [
    editor.changed.listen(({ type }) => notify(type === 'do' || type === 'amend' ? 'edit' : type)),
    editor.replaced.listen(() => notify('open')),
  ];
  return () => {
    activeListener = undefined;
    for (const stop of stops) stop();
  };
}

/** What a script's listener throws is logged, and stops neither the edit nor the other listeners. */
function guarded<T>(listener: (event: T) => unknown, method: string): (event: T) => void {
  if (typeof listener !== 'function') throw new InputError(`${method} takes a function.`);
  const call = async (event: T): Promise<unknown> => listener(event);
  return (event) => {
    call(event).catch(console.error);
  };
}
