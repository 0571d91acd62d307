import { multiply, rotation, scaling } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import { angleOf, direction, moved } from '../../../../geometry/vector';
import { degrees } from '../../angles';
import { indexedColor, trueColor } from '../../colors';
import type { Tags } from '../../tags';
import { INHERITED_PEN } from '../appearances';
import { placement } from '../entities/coordinates';
import { curved, straight, type Converter, type Part, type Piece, type Space } from '../entities/piece';
import { pathThrough } from '../entities/spline';
import { arrowhead, dimensionStyleOf } from './dimension-style';
import { textBlockPrimitives } from './mtext';

/** The types of a multileader's lines (group code 170). */
const NO_LINE = 0;
const SPLINE_LINE = 2;
/** The top byte of a multileader's colours. */
const TRUE_COLOR = 0xc2;
const INDEXED_COLOR = 0xc3;

/** A LEADER is only the line and its arrowhead. Its text is an entity of its own. */
export const leader: Converter = (tags, space) => {
  const { arrowSize, leaderArrowBlock } = dimensionStyleOf(tags, space);
  const isSpline = tags.number(72) === 1;
  const hasArrowhead = tags.number(71, 1) !== 0;
  return leaderLine(tags.points(10), isSpline, hasArrowhead ? arrowSize : 0, leaderArrowBlock, space);
};

/** A line with an arrowhead at its first point. */
function leaderLine(points: Point[], smooth: boolean, arrowSize: number, arrowBlock: string, space: Space): Piece[] {
  if (points.length < 2) return [];
  const line = smooth ? curved(space.matrix, pathThrough(points)) : straight(space.matrix, points);
  return [line, ...arrowhead(points[0], direction(points[1], points[0]), arrowSize, arrowBlock, space)];
}

/** The context, between codes 300 and 301, holds the content and then the leaders. The settings follow it. */
export const multileader: Converter = (tags, space) => {
  const context = tags.after(300).before(301);
  const settings = tags.after(301);
  const content = context.before(302);
  const lineType = settings.number(170, 1);
  const arrowBlock = space.document.follow(settings, 342).key(2);
  const branches = lineType === NO_LINE ? [] : context.split(302);
  const leaders = branches.flatMap((branch) => {
    const head = branch.before(304);
    const landing = head.point(10);
    const dogleg = settings.number(291, 1) ? head.number(40) : 0;
    const lines = branch.split(304).flatMap((line) => {
      const points = [...line.points(10), landing];
      return leaderLine(points, lineType === SPLINE_LINE, content.number(140), arrowBlock, space);
    });
    return dogleg ? [...lines, straight(space.matrix, [landing, moved(landing, head.point(11), dogleg)])] : lines;
  });
  return [colored(leaders, settings.number(91)), ...contentOf(content, space)];
};

function contentOf(content: Tags, space: Space): Piece[] {
  const { document } = space;
  if (content.has(304)) {
    const label = {
      content: content.text(304),
      style: document.follow(content, 340),
      at: content.point(12),
      angle: angleOf(content.point(13)),
      height: Math.abs(content.number(41)) || 1,
      attachment: content.number(171, 1),
      width: content.number(43),
      spacing: content.number(45),
    };
    return [colored(textBlockPrimitives(label, space), content.number(90))];
  }
  const block = document.follow(content, 341).key(2);
  if (!document.blocks.has(block)) return [];
  const turn = multiply(rotation(degrees(content.number(46))), scaling(content.number(16, 1), content.number(26, 1)));
  return [{ block, transform: placement(space.matrix, content.point(15), turn, space) }];
}

function colored(pieces: Piece[], raw: number): Part {
  const kind = raw >>> 24;
  let color = INHERITED_PEN.color;
  if (kind === TRUE_COLOR) color = trueColor(raw);
  else if (kind === INDEXED_COLOR) color = indexedColor(raw & 255);
  return { pen: { ...INHERITED_PEN, color }, pieces };
}
