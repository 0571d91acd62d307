/** The state that the PDF writer passes down as it draws, and the forms and masks that are made from it. */
import type { Font as Face } from 'fontkit';
import { heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { meanScale, type Matrix } from '../../../geometry/matrix';
import type { ImageSource } from '../../../model/kinds/image';
import type { ShapeTree } from '../../../model/shape';
import type { Pattern } from '../../../model/style';
import type { Losses } from '../../shared/losses';
import type { PdfFile, Ref } from '../file';
import { rectangle } from '../syntax';
import { ContentStream } from './content';
import type { FontSubset } from './text/font-subset';

export interface StoredImage {
  readonly ref: Ref;
  /** Takes the unit square of the stored pixels to that of the upright image. */
  readonly upright: Matrix;
}

/** What all parts of one export share. */
export interface PdfExport {
  readonly file: PdfFile;
  readonly fonts: Map<Face, FontSubset>;
  /** The value is `undefined` for an image that is damaged. */
  readonly images: Map<ImageSource, StoredImage | undefined>;
  /** The stored copies of each pattern, keyed by their dictionary entries. */
  readonly patterns: Map<Pattern, Map<string, Ref>>;
  /** The page's longer side, divided by that of the largest paper. Above 1, the page will be shrunk to be seen whole. */
  readonly oversize: number;
  /** The resolution of what has to be rasterised. */
  readonly pixelsPerPoint: number;
  readonly losses: Losses;
  /** Markers, patterns, clips and masks draw their shapes with this. Importing it would make a cycle. */
  readonly drawTrees: (target: PdfTarget, shapeTrees: readonly ShapeTree[], outer: Matrix) => Promise<void>;
  hasBlends?: true;
}

/** A stream to draw into, and which part of the page it shows. In a pattern, the tile stands for the page. */
export interface PdfTarget {
  readonly pdf: PdfExport;
  readonly content: ContentStream;
  /** The matrix from the page to the stream's coordinates. It only shifts and scales. */
  readonly view: Matrix;
  /** Nothing outside this box on the page can be seen. */
  readonly area: Box;
  /** The length on the page that comes out as one point on paper. */
  readonly paperPoint: number;
  /** Draws nothing but invisible text, for selecting what is shown as pixels or outlines. */
  readonly textOnly?: true;
}

export type Draw = (target: PdfTarget) => Promise<void> | void;

/** Every drawing is scaled to have this longer side in its stream, so that an icon and a town are equally precise. */
const STREAM_SIDE = 2000;

export function streamViewOf(area: Box): Matrix {
  const scale = STREAM_SIDE / Math.max(widthOf(area), heightOf(area));
  return [scale, 0, 0, scale, -area.left * scale, -area.top * scale];
}

/** The length in the stream's coordinates that comes out as one point on paper. */
export function streamPointOf({ paperPoint, view }: PdfTarget): number {
  return paperPoint * meanScale(view);
}

/** Stores what `draw` draws as a group: one picture, to be faded, blended or masked as a whole, or used as a mask. */
export async function storeGroup(target: PdfTarget, draw: Draw): Promise<Ref> {
  const content = new ContentStream(target.pdf.file);
  await draw({ ...target, content });
  return storeForm({ ...target, content }, true);
}

/** Ends the target's stream, and stores it as an object that other streams can place. */
export function storeForm({ content, view, area }: PdfTarget, isGroup: boolean): Ref {
  const box = rectangle(transformBox(view, area));
  const group = isGroup ? '/Group << /S /Transparency /I true /CS /DeviceRGB >> ' : '';
  return content.store(`/Type /XObject /Subtype /Form /BBox ${box} ${group}${content.resourcesEntry()}`);
}

/** Sets what `draw` draws as the soft mask, until the next `restore`. */
export async function setMask(target: PdfTarget, kind: 'Luminosity' | 'Alpha', draw: Draw): Promise<void> {
  const { content } = target;
  // Some readers let the opacity in force seep into the mask.
  content.setAlpha(1);
  const group = await storeGroup(target, draw);
  content.write(content.graphicsState(`/SMask << /Type /Mask /S /${kind} /G ${group} >>`));
}
