import { limitError } from '../../base/errors';
import type { DrawingData } from '../../model/ecs/batch';
import { LIMITS } from '../../model/limits';

/** In JSON, a number of thirteen digits or more. */
const HUGE_NUMBER = /(?<![.\d])\d{13}|\de\+/;

/** Returns `data` if none of its numbers, be it a coordinate, a scale or a stroke's width, is too large to save. */
export function withinLimits(data: DrawingData): DrawingData {
  const { page, shapes, tables } = data;
  const lists = [
    shapes.frame,
    shapes.transform,
    tables.numbers,
    [page.width, page.height, page.grid?.x ?? 0, page.grid?.y ?? 0],
  ];
  const isHuge = (json: string): boolean =>
    HUGE_NUMBER.test(json) && HUGE_NUMBER.test(json.replace(/\\./g, '').replace(/"[^"]*"/g, ''));
  if (
    lists.some((list) => list.some((value) => !(Math.abs(value) <= LIMITS.coordinate))) ||
    tables.values.some(isHuge)
  ) {
    throw limitError('A coordinate, size or scale, in pixels,', LIMITS.coordinate);
  }
  return data;
}
