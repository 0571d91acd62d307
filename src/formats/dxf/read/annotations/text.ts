import { multiply, rotation } from '../../../../geometry/matrix';
import { angleOf, distance, minus } from '../../../../geometry/vector';
import { measureText } from '../../../../model/text/layout';
import { radians } from '../../angles';
import { fontOf, fontFaceOfStyle } from '../../fonts';
import type { Tags } from '../../tags';
import { placement, planeOf } from '../entities/coordinates';
import { AREA, type Converter, type Piece, type Space } from '../entities/piece';
import { multilineText } from './mtext';
import { parseLine } from './mtext-codes';

/** Horizontal justifications (group code 72). */
const CENTER = 1;
const RIGHT = 2;
const ALIGNED = 3;
const MIDDLE = 4;
const FIT = 5;
/** Flags that mirror the text (group code 71). */
const BACKWARDS = 2;
const UPSIDE_DOWN = 4;
/** Flags of an attribute (group code 70). */
const INVISIBLE = 1;
const CONSTANT = 2;
const DEFAULT_HEIGHT = 2.5;
/** How far the baseline lies below the alignment point, in heights: for baseline, bottom, middle and top. */
const BASELINE_DROP = [0, -0.3, 0.5, 1];
const MIDDLE_DROP = 0.35;

export const text: Converter = (tags, space) => singleLine(tags, space, tags.text(1), tags.number(73));

export function attribute(tags: Tags, space: Space): Piece[] {
  if (tags.number(70) & INVISIBLE) return [];
  if (tags.has(101)) return multilineText(tags.after(101), space, []);
  return singleLine(tags, space, tags.text(1), tags.number(74));
}

/** In a block, an ATTDEF is only a template for attributes, unless it is constant. Outside a block it shows its tag. */
export const attributeDefinition: Converter = (tags, space) => {
  if (!space.isBlock) return singleLine(tags, space, tags.text(2), tags.number(74));
  return tags.number(70) & CONSTANT ? attribute(tags, space) : [];
};

function singleLine(tags: Tags, space: Space, raw: string, vertical: number): Piece[] {
  const runs = parseLine(raw.trimEnd());
  const content = runs.map((run) => run.text).join('');
  if (content.trim() === '') return [];
  const style = space.document.entry('STYLE', tags.key(7) || 'STANDARD');
  const face = fontFaceOfStyle(style);
  const horizontal = tags.number(72);
  const first = tags.point(10);
  const second = tags.point(tags.has(11) ? 11 : 10);
  let height = Math.abs(tags.number(40) || style.number(40) || DEFAULT_HEIGHT) * space.pixelsPerUnit;
  let widthFactor = tags.number(41) || 1;
  let angle = tags.number(50);

  const betweenPoints = horizontal === ALIGNED || horizontal === FIT;
  const room = distance(first, second) * space.pixelsPerUnit;
  if (betweenPoints && room > 0) {
    const growth = room / (measureText(content, fontOf(face, height)).width * widthFactor || room);
    if (horizontal === ALIGNED) height *= growth;
    else widthFactor *= growth;
    angle = angleOf(minus(second, first));
  }

  const drop = betweenPoints ? 0 : baselineDrop(horizontal, vertical);
  const anchor = anchorOf(horizontal);
  const mirroring = tags.number(71);
  const flipX = mirroring & BACKWARDS ? -1 : 1;
  const flipY = mirroring & UPSIDE_DOWN ? -1 : 1;
  const slant = Math.tan(radians(tags.number(51)));
  const turn = multiply(rotation(angle), [flipX * widthFactor, 0, flipX * slant, flipY, 0, 0]);
  const at = betweenPoints || (!horizontal && !vertical) ? first : second;
  const font = fontOf(face, height);
  const spans = runs.map(({ text, decorations }) => ({ text, font, ...(decorations.length > 0 && { decorations }) }));
  return [
    {
      geometry: { kind: 'text', lines: [{ x: 0, y: drop * height, ...(anchor && { anchor }), spans }] },
      transform: placement(planeOf(tags, space), at, turn, space),
      pickStyle: AREA,
    },
  ];
}

function baselineDrop(horizontal: number, vertical: number): number {
  if (horizontal === MIDDLE) return MIDDLE_DROP;
  return BASELINE_DROP[vertical] ?? 0;
}

function anchorOf(horizontal: number): 'middle' | 'end' | undefined {
  if (horizontal === RIGHT) return 'end';
  return horizontal === CENTER || horizontal === MIDDLE ? 'middle' : undefined;
}
