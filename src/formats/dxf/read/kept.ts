/**
 * The records and tags that come back when a drawing is written again. All that is not named here counts as dropped.
 */
import { FULL_TURN } from '../angles';
import type { Tags } from '../tags';

/** A tag is kept whatever its value (`true`), only with one number, or only with a value that passes a test. */
type Condition = true | number | ((value: string) => boolean);

export type KeptTags = ReadonlyMap<number, Condition>;

function kept(always: readonly number[], conditional: Readonly<Record<number, Condition>> = {}): KeptTags {
  // Types, handles, owners and subclass markers are made afresh.
  const rules = new Map<number, Condition>();
  for (const code of [0, 5, 100, 105, 330, ...always]) rules.set(code, true);
  for (const [code, condition] of Object.entries(conditional)) rules.set(Number(code), condition);
  return rules;
}

function matching(pattern: RegExp): Condition {
  return (value) => pattern.test(value.trim());
}

function numberIn(value: string): number {
  return Number(value.replace(',', '.'));
}

const BLANK = matching(/^$/);
/** Heights and thickness must be 0, and the normal must point up. */
const FLAT = { 30: 0, 31: 0, 32: 0, 33: 0, 38: 0, 39: 0, 210: 0, 220: 0, 230: 1 };

function entity(always: readonly number[], conditional: Readonly<Record<number, Condition>> = {}): KeptTags {
  const pen = [6, 8, 60, 62, 370, 420, 440];
  return kept([...pen, 10, 20, 67, 410, ...always], { ...FLAT, 48: 1, ...conditional });
}

const ZERO_OR_ONE = matching(/^[01]$/);

export const KEPT_ENTITIES: ReadonlyMap<string, KeptTags> = new Map([
  ['LINE', entity([11, 21])],
  ['POINT', entity([], { 50: 0 })],
  ['CIRCLE', entity([40])],
  ['ARC', entity([40, 50, 51])],
  ['ELLIPSE', entity([11, 21, 40], { 41: 0, 42: (value) => Math.abs(numberIn(value) - FULL_TURN) < 1e-6 })],
  ['SOLID', entity([11, 21, 12, 22, 13, 23])],
  ['LWPOLYLINE', entity([42, 43, 90, 91], { 40: 0, 41: 0, 70: ZERO_OR_ONE })],
  ['POLYLINE', entity([66], { 40: 0, 41: 0, 70: ZERO_OR_ONE, 71: 0, 72: 0, 73: 0, 74: 0, 75: 0 })],
  ['VERTEX', entity([42, 91], { 40: 0, 41: 0, 50: 0, 70: 0 })],
  ['SPLINE', entity([40, 42, 43, 44, 72, 73], { 70: matching(/^[0189]$/), 71: 3, 74: 0 })],
  ['TEXT', entity([1, 7, 11, 21, 40, 41, 50, 51, 71], { 72: matching(/^[012]$/), 73: 0 })],
  ['INSERT', entity([2, 41, 42, 50, 66], { 43: 1, 44: 0, 45: 0, 70: ZERO_OR_ONE, 71: ZERO_OR_ONE })],
  [
    'HATCH',
    entity([42, 72, 73, 76, 91, 93], {
      2: matching(/^SOLID$/i),
      70: 1,
      71: 0,
      75: 0,
      92: matching(/^[237]$/),
      97: 0,
      98: 0,
    }),
  ],
]);

/** With one of the writer's own line types, a polyline keeps the flag that runs its dashes on round corners. */
export const KEPT_DASHED_POLYLINE: KeptTags = new Map([
  ...KEPT_ENTITIES.get('LWPOLYLINE')!,
  [70, matching(/^(0|1|128|129)$/)],
]);

export const WRITTEN_DASHES = /^DASHES_\d+$/;

export const KEPT_LAYER = kept([2, 6, 62, 370, 390, 420], { 70: matching(/^(0|4|64|68)$/), 290: 1 });

export const KEPT_BLOCK = kept([2, 3, 8, 67], { 1: BLANK, 4: BLANK, 10: 0, 20: 0, 30: 0, 70: 0 });

const DICTIONARY = kept([340, 350], { 3: matching(/^(ACAD_GROUP|ACAD_PLOTSTYLENAME|Normal)$/), 281: 1 });

/** The other table entries and objects. */
export const KEPT_RECORDS: ReadonlyMap<string, KeptTags> = new Map([
  ['TABLE', kept([2, 70, 71, 340])],
  ['ENDTAB', kept([])],
  ['ENDSEC', kept([])],
  ['ENDBLK', kept([8, 67])],
  ['VPORT', kept([10, 20, 11, 21, 12, 22, 40, 41], { 2: matching(/^\*Active$/i), 70: 0 })],
  ['LTYPE', kept([40, 49, 70, 72, 73], { 2: matching(/^(ByBlock|ByLayer|Continuous|DASHES_\d+)$/i), 3: BLANK, 74: 0 })],
  ['STYLE', kept([2, 3, 42, 1000, 1071], { 4: BLANK, 40: 0, 41: 1, 50: 0, 70: 0, 71: 0, 1001: matching(/^ACAD$/) })],
  ['APPID', kept([70], { 2: matching(/^ACAD$/) })],
  ['DIMSTYLE', kept([70], { 2: matching(/^Standard$/i) })],
  ['BLOCK_RECORD', kept([2])],
  ['DICTIONARY', DICTIONARY],
  ['ACDBDICTIONARYWDFLT', DICTIONARY],
  ['ACDBPLACEHOLDER', kept([])],
]);

/** The header variables that the writer gives, in its order. */
export const KEPT_VARIABLES: readonly string[] = [
  '$ACADVER',
  '$DWGCODEPAGE',
  '$EXTMIN',
  '$EXTMAX',
  '$INSUNITS',
  '$MEASUREMENT',
  '$LWDISPLAY',
  '$HANDSEED',
];

export const KEPT_SECTIONS: readonly string[] = ['HEADER', 'CLASSES', 'TABLES', 'BLOCKS', 'ENTITIES', 'OBJECTS'];

export function isKept(rules: KeptTags, code: number, value: string): boolean {
  const condition = rules.get(code);
  if (condition === true) return true;
  if (condition === undefined) return false;
  return typeof condition === 'number' ? numberIn(value) === condition : condition(value);
}

export function isAllKept(rules: KeptTags | undefined, { codes, values }: Tags): boolean {
  return rules !== undefined && codes.every((code, i) => isKept(rules, code, values[i]));
}

/** The writer names a text style after its font, so any other name is lost. */
export function isNamedAfterFont(style: Tags): boolean {
  const family = style.name(1000);
  return style.key(2) === 'STANDARD' ? family === 'Arial' : family !== '' && style.name(2).startsWith(family);
}

/** The writer gives a spline as a chain of cubics, whose inner knots each count three times. */
export function isChainOfCubics(spline: Tags): boolean {
  const knots = spline.numbers(40).slice(1, -1);
  return knots.length % 3 === 0 && knots.every((knot, i) => knot === knots[i - (i % 3)]);
}
