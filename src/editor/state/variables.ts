import { InputError } from '../../base/errors';
import { ALIGN_BASES, type AlignBase } from '../../commands/layout/align';
import type { Point } from '../../geometry/point';
import { LIMITS } from '../../model/limits';
import { flag, oneOf, positive, text, type Arguments } from '../arguments';
import type { Editor } from '../editor';
import { StateVariable } from './state-variable';

/** The kinds of snapping that `snapToShapes` turns on and off together. */
const SNAP_KINDS = [
  'snapToEdges',
  'snapToPoints',
  'snapToIntersections',
  'snapToGaps',
  'snapToGuides',
  'snapToPage',
  'snapToAngles',
] as const;

export type SnapKind = (typeof SNAP_KINDS)[number];

/** An editor's switches. None of them is part of the drawing or its history. */
export interface Settings extends Record<SnapKind, boolean> {
  /** Snap to the grid. */
  gravity: boolean;
  snapToShapes: boolean;
  /** Count strokes when aligning, snapping, fitting and reading out sizes. */
  includeStroke: boolean;
  alignTo: AlignBase;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  gravity: false,
  snapToShapes: true,
  ...(Object.fromEntries(SNAP_KINDS.map((kind) => [kind, true])) as Record<SnapKind, boolean>),
  includeStroke: false,
  alignTo: 'first',
};

const MIN_GRID = 1e-6;

/** One number serves both axes. */
export function gridSpacing({ x, y = x }: Arguments): Point {
  const spacing = { x: positive(x, 'The grid spacing'), y: positive(y, 'The grid spacing') };
  if (Math.min(spacing.x, spacing.y) < MIN_GRID || Math.max(spacing.x, spacing.y) > LIMITS.coordinate) {
    throw new InputError('The grid spacing must lie between a millionth of a pixel and a million million pixels.');
  }
  return Object.freeze(spacing);
}

export function stateVariables(editor: Editor): Map<string, StateVariable> {
  const variables = new Map<string, StateVariable>();
  const define = (name: string, read: () => unknown, write?: (value: unknown, name: string) => void): void => {
    const writeAndUpdate = (value: unknown): void => {
      write?.(value, name);
      editor.update();
    };
    variables.set(name, new StateVariable(read, write && writeAndUpdate));
  };
  const { settings } = editor;
  define(
    'name',
    () => editor.doc.name,
    (value, name) => (editor.doc.name = text(value, name)),
  );
  define('modified', () => editor.doc.modified);
  define(
    'magnification',
    () => editor.activeViewer.camera.zoom,
    (value, name) => editor.activeViewer.zoomTo(positive(value, name)),
  );
  define(
    'grid',
    () => editor.activeViewer.grid,
    (value) => (editor.activeViewer.grid = value ? gridSpacing(value as Arguments) : undefined),
  );
  define(
    'alignTo',
    () => settings.alignTo,
    (value, name) => (settings.alignTo = oneOf(value, ALIGN_BASES, name)),
  );
  for (const name of ['gravity', 'snapToShapes', 'includeStroke', ...SNAP_KINDS] as const) {
    define(
      name,
      () => settings[name],
      (value) => (settings[name] = flag(value, name)),
    );
  }
  define('tool', () => editor.tool?.id);
  return variables;
}
