/** What PostScript and PDF have in common. */
import { PIXELS_PER_UNIT } from '../../geometry/units';

export const POINTS_PER_PIXEL = 1 / PIXELS_PER_UNIT.pt;

/** These are the operands that set caps and joins. The defaults, butt caps and mitred joins, are 0. */
export const CAPS = { round: 1, square: 2 };
export const JOINS = { round: 1, bevel: 2 };
