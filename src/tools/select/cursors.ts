import { angleOf } from '../../geometry/vector';
import type { FrameHandle, SelectionFrame } from './selection-frame';

const RESIZE_CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize'];

/** An arc with two heads, around a corner that points to the right. */
const ROTATE_ARROW = 'M10 4a10 10 0 0 1 0 16M14.5 3.5 10 4l.5 4.5M14.5 20.5 10 20l.5-4.5';

/** Which eighth of a turn the handle faces, from 0 for rightwards. */
function facing({ angle }: SelectionFrame, { x, y }: FrameHandle): number {
  return (Math.round((angle + angleOf({ x: x - 0.5, y: y - 0.5 })) / 45) + 16) % 8;
}

export function resizeCursor(frame: SelectionFrame, handle: FrameHandle): string {
  return RESIZE_CURSORS[facing(frame, handle) % 4];
}

/** CSS has no cursor for rotating. */
export function rotateCursor(frame: SelectionFrame, handle: FrameHandle): string {
  const stroke = (color: string, width: number): string =>
    `<path d="${ROTATE_ARROW}" stroke="${color}" stroke-width="${width}"/>`;
  const attributes = `fill="none" stroke-linecap="round" stroke-linejoin="round" transform="rotate(${45 * facing(frame, handle)} 12 12)"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24"><g ${attributes}>${stroke('#fff', 4)}${stroke('#000', 1.5)}</g></svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}") 12 12, crosshair`;
}
