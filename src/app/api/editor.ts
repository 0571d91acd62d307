import type { Point } from '../../geometry/matrix';
import { InputError } from '../../drawing/limits';
import type { Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import type { WriteResult } from '../../formats/format';
import type * as Public from '../../plumbdraw';
import { addShapes } from './add';
import { describe } from './describe';
import { find } from './find';
import { dialogFor } from './question';

/** What differs between an editor in a page and a headless one. */
export interface Surroundings {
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
export function editorApi(editor: Editor, around: Surroundings): Public.Editor {
  const live = (): Editor => (around.demand?.(editor), editor);
  return {
    async open(file) {
      if (!(file instanceof Blob)) throw new InputError('open takes a File.');
      const warnings = await around.open(editor, file instanceof File ? file : new File([file], 'Untitled'));
      return { shapes: editor.drawing.count, warnings: [...warnings] };
    },
    export: async (format, options) => (await around.write(editor, format, options as Arguments)).blob,
    run: async (id, args) => live().run(id, args as Arguments),
    settled: async () => around.settled?.(),
    state: ((name: string) => stateApi(editor, name)) as Public.Editor['state'],
    onChange: (listener) => onChange(editor, listener),
    async ask(question) {
      const dialog = dialogFor(question, editor.drawing.page.unit);
      around.bringForward?.(live());
      return dialog.show(editor) as never;
    },
    viewer(index) {
      const [viewer, { toClient }] = [editor.viewer(index), around];
      return viewer && toClient && { toScreen: (point) => toClient(viewer.toScreen(point)) };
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
        editor.cancelGesture();
        editor.selection.set(ids);
      },
      ids: () => [...editor.selection.ids()],
    },
  };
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
