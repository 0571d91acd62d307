/** The text of a record and its fields. */
import { isIdentity, type Matrix } from '../../../geometry/matrix';
import { rgbOf, type Channels } from '../../shared/flat-color';

/** Writes numbers in single precision, which is all that PostScript has. */
export function numbers(...values: number[]): string {
  const rounded = values.map((value) => (Number.isInteger(value) ? value : Number(value.toPrecision(8))));
  return rounded.join(' ');
}

export const UNDEFINED_STATE = '%I b u\n%I cfg u\n%I cbg u\n%I f u\n%I p u\n';

/** idraw keeps one value for each name, so the name is the value. The colour is what `channels` look like on white. */
export function colorField(field: 'cfg' | 'cbg', [red, green, blue, alpha]: Channels): string {
  const [r, g, b] = [red, green, blue].map((value) => Math.round(255 + (value - 255) * alpha));
  const name = `#${rgbOf([r, g, b, 1]).toString(16).padStart(6, '0')}`;
  const shares = [r, g, b].map((value) => Number((value / 255).toFixed(4)));
  return `%I ${field} ${name}\n${shares.join(' ')} ${field === 'cfg' ? 'SetCFg' : 'SetCBg'}\n`;
}

export function transformField(matrix: Matrix): string {
  return isIdentity(matrix) ? '%I t u\n' : `%I t\n[ ${numbers(...matrix)} ] concat\n`;
}

export function record(kind: string, body: string): string {
  return `Begin %I ${kind}\n${body}End\n\n`;
}

export const GROUP_START = `Begin %I Pict\n${UNDEFINED_STATE}%I t u\n\n`;
export const GROUP_END = 'End %I eop\n\n';
