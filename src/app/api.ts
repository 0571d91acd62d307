/** `window.plumbdraw`. Everything here is promised to scripts for good, so it shows as little of the inside as it can. */
import type { Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { InputError } from '../drawing/limits';
import type { ShapeId } from '../drawing/shape';
import { text, type Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import type { App } from './app';

export interface PlumbdrawApi {
  /** The focused editor. */
  readonly editor: EditorApi;
  /** Returns the function that takes the command away again. */
  registerCommand(command: ScriptCommand): () => void;
}

export interface EditorApi {
  open(file: File): Promise<{ shapes: number; warnings: string[] }>;
  export(format: string, options?: Arguments): Promise<Blob>;
  run(id: string, args?: Arguments): Promise<void>;
  settled(): Promise<void>;
  state(name: string): { value: unknown; observe(observer: (value: unknown) => void): () => void } | undefined;
  readonly drawing: { readonly count: number; children(parent?: ShapeId): ShapeId[]; bounds(id: ShapeId): Box };
  readonly selection: { set(ids: Iterable<ShapeId>): void; ids(): ShapeId[] };
  viewer(index?: number): { toScreen(point: Point): Point } | undefined;
}

export interface ScriptCommand {
  readonly id: string;
  readonly label: string;
  /** Such as `mod+shift+u`. */
  readonly keys?: readonly string[];
  /** `Scripts` if absent. */
  readonly menu?: string;
  enabled?(editor: EditorApi): boolean;
  /** All the commands that it runs make one undo entry, and are rolled back if it throws. */
  run(editor: EditorApi, args: Arguments): unknown;
}

export function createApi(app: App): PlumbdrawApi {
  const apis = new WeakMap<Editor, EditorApi>();
  const apiOf = (editor: Editor): EditorApi =>
    apis.get(editor) ?? apis.set(editor, editorApi(app, editor)).get(editor)!;
  return {
    get editor() {
      return apiOf(app.workspace.focused);
    },
    registerCommand(command) {
      if (typeof command?.run !== 'function') throw new InputError('A command needs a run function.');
      const label = text(command.label, 'label');
      app.requestFrame();
      const unregister = app.workspace.commands.register({
        id: text(command.id, 'id'),
        label,
        keys: [command.keys ?? []].flat().map((chord) => text(chord, 'A key')),
        menu: text(command.menu ?? 'Scripts', 'menu'),
        enabled: (editor) => command.enabled?.(apiOf(editor)) ?? true,
        run: (editor, args) => editor.doc.queue.span(label, editor, () => command.run(apiOf(editor), args)),
      });
      return () => {
        unregister();
        app.requestFrame();
      };
    },
  };
}

function editorApi(app: App, editor: Editor): EditorApi {
  return {
    async open(file) {
      if (!(file instanceof Blob)) throw new InputError('open takes a File.');
      const warnings = await app.files.open(editor, file instanceof File ? file : new File([file], 'Untitled'));
      return { shapes: editor.drawing.count, warnings: [...warnings] };
    },
    export: async (format, options) => (await app.files.write(editor, format, options)).blob,
    run: (id, args) => editor.run(id, args),
    settled: () => app.settled(),
    state: (name) => editor.state(name),
    drawing: {
      get count() {
        return editor.drawing.count;
      },
      children: (parent) => editor.drawing.children(parent),
      bounds: (id) => editor.drawing.bounds(id),
    },
    selection: {
      set(ids) {
        editor.cancelGesture();
        editor.selection.set(ids);
      },
      ids: () => [...editor.selection.ids()],
    },
    viewer(index) {
      const viewer = editor.viewer(index);
      return viewer && { toScreen: (point) => app.host.toClient(viewer.toScreen(point)) };
    },
  };
}
