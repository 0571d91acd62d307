import { InputError } from '../base/errors';
import { heightOf, widthOf } from '../geometry/box';
import { ROOT_ID } from '../model/shape';
import { parseArguments } from './arguments';
import { openDrawing } from './open-drawing';
import { clearProgress, warn } from './terminal';

export async function info(args: string[]): Promise<void> {
  const { options, files } = parseArguments(args, { json: 'boolean' });
  if (files.length !== 1) throw new InputError('Name one file: plumbdraw info FILE [--json].');
  const { drawing, warnings } = await openDrawing(files[0]);
  const bounds = drawing.bounds(ROOT_ID);
  clearProgress();
  if (options.json) return console.log(JSON.stringify({ shapes: drawing.count, bounds, warnings }));

  const rounded = (value: number): number => Number(value.toFixed(2));
  const pair = (a: number, separator: string, b: number): string => `${rounded(a)}${separator}${rounded(b)}`;
  console.log(`Shapes  ${drawing.count.toLocaleString('en')}`);
  console.log(`Page    ${pair(drawing.page.width, ' × ', drawing.page.height)} px`);
  console.log(`Bounds  ${pair(widthOf(bounds), ' × ', heightOf(bounds))} px at ${pair(bounds.left, ', ', bounds.top)}`);
  warn(warnings);
}
