import * as v from 'valibot';
import { described, fields, flag, oneOf, parse, positive, text, type Schema } from '../../base/schemas';
import { ALIGN_BASES, type AlignBase } from '../../commands/layout/align';
import type { Point } from '../../geometry/point';
import { LIMITS } from '../../model/limits';
import type { Arguments } from '../arguments';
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
  /** Whether shapes snap to the grid. */
  gravity: boolean;
  snapToShapes: boolean;
  /** Whether strokes count when aligning, snapping, fitting and reading out sizes. */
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

const MIN_GRID_SPACING = 1e-6;

export const GRID_SPACING = v.pipe(
  fields({
    x: described(positive('The grid spacing'), 'The distance between vertical lines'),
    y: described(v.optional(positive('The grid spacing')), 'The distance between horizontal lines, if it differs'),
  }),
  v.transform(({ x, y = x }) => Object.freeze({ x, y })),
  v.check(
    ({ x, y }) => Math.min(x, y) >= MIN_GRID_SPACING && Math.max(x, y) <= LIMITS.coordinate,
    'The grid spacing must lie between a millionth of a pixel and a million million pixels.',
  ),
);

/** Parses a grid's spacing. Without `y`, `x` serves both axes. */
export function gridSpacing({ x, y }: Arguments): Point {
  return parse(GRID_SPACING, { x, y });
}

/** Any falsy value stands for no grid. */
const GRID = v.pipe(
  v.unknown(),
  v.transform((value) => (value ? gridSpacing(value as Arguments) : undefined)),
);

/** Makes an editor's state variables, by the names that scripts use. */
export function stateVariables(editor: Editor): Map<string, StateVariable> {
  const variables = new Map<string, StateVariable>();
  const defineWritable = <T>(name: string, schema: Schema<T>, read: () => T, write: (value: T) => void): void => {
    const parseAndWrite = (value: unknown): void => {
      write(parse(schema, value, name));
      editor.update();
    };
    variables.set(name, new StateVariable<unknown>(read, parseAndWrite));
  };
  const defineSetting = <Name extends keyof Settings>(name: Name, schema: Schema<Settings[Name]>): void =>
    defineWritable(
      name,
      schema,
      () => editor.settings[name],
      (value) => {
        editor.settings[name] = value;
      },
    );

  defineWritable(
    'name',
    text(),
    () => editor.doc.name,
    (name) => {
      editor.doc.name = name;
    },
  );
  variables.set('modified', new StateVariable<unknown>(() => editor.doc.modified));
  defineWritable(
    'magnification',
    positive(),
    () => editor.activeViewer.camera.zoom,
    (zoom) => editor.activeViewer.zoomTo(zoom),
  );
  defineWritable(
    'grid',
    GRID,
    () => editor.activeViewer.grid,
    (grid) => {
      editor.activeViewer.grid = grid;
    },
  );
  defineSetting('alignTo', oneOf(ALIGN_BASES));
  for (const name of ['gravity', 'snapToShapes', 'includeStroke', ...SNAP_KINDS] as const) defineSetting(name, flag());
  variables.set('tool', new StateVariable<unknown>(() => editor.tool?.id));
  return variables;
}
