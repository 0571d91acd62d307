import type { Font as Face } from 'fontkit';
import { heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { meanScale, type Matrix } from '../../../geometry/matrix';
import type { ImageSource } from '../../../model/kinds/image';
import type { Pattern } from '../../../model/style';
import type { Losses } from '../../shared/losses';
import type { PdfFile, Ref } from '../file';
import { rectangle } from '../syntax';
import { Content } from './content';
import type { FontSubset } from './text/font-subset';

export interface StoredImage {
  readonly ref: Ref;
  /** Takes the unit square of its pixels to that of the upright image. */
  readonly upright: Matrix;
}

/** What all parts of one export share. */
export interface PdfExport {
  readonly file: PdfFile;
  readonly fonts: Map<Face, FontSubset>;
  /** Nothing for an image that is damaged. */
  readonly images: Map<ImageSource, StoredImage | undefined>;
  /** By the entries that they were stored with. */
  readonly patterns: Map<Pattern, Map<string, Ref>>;
  /** How many times as long as the largest paper the page is. Above 1, it will be seen from far off. */
  readonly oversize: number;
  /** Pixels to a point, for what has to be rasterised. */
  readonly density: number;
  readonly losses: Losses;
  hasBlends?: true;
}

/** A stream to draw into, and which part of the page it shows. In a pattern, the tile stands for the page. */
export interface Target {
  readonly job: PdfExport;
  readonly content: Content;
  /** From the page to the stream's coordinates. It only shifts and scales. */
  readonly view: Matrix;
  /** Nothing outside this box on the page can be seen. */
  readonly area: Box;
  /** The length on the page that comes out as one point on paper. */
  readonly point: number;
  /** Draws nothing but invisible text, for selecting what is shown as pixels or outlines. */
  readonly textOnly?: true;
}

export type Draw = (target: Target) => Promise<void> | void;

/** The longer side of a picture in its stream's coordinates: equally precise for an icon and for a town. */
const PICTURE_SIDE = 2000;

export function viewOf(area: Box): Matrix {
  const scale = PICTURE_SIDE / Math.max(widthOf(area), heightOf(area));
  return [scale, 0, 0, scale, -area.left * scale, -area.top * scale];
}

/** A point on paper, in the stream's coordinates. */
export function pointOf({ point, view }: Target): number {
  return point * meanScale(view);
}

/** Stores what `draw` draws as a group: one picture, to be faded, blended or masked as a whole, or used as a mask. */
export async function storeGroup(target: Target, draw: Draw): Promise<Ref> {
  const content = new Content(target.job.file);
  await draw({ ...target, content });
  return storeForm({ ...target, content }, true);
}

/** Ends the target's stream, and stores it as an object that other streams can place. */
export function storeForm({ content, view, area }: Target, isGroup: boolean): Ref {
  const box = rectangle(transformBox(view, area));
  const group = isGroup ? '/Group << /S /Transparency /I true /CS /DeviceRGB >> ' : '';
  return content.store(`/Type /XObject /Subtype /Form /BBox ${box} ${group}${content.resourcesEntry()}`);
}

/** Until the next `restore`, lets through only as much as `draw` is bright or opaque. */
export async function setMask(target: Target, kind: 'Luminosity' | 'Alpha', draw: Draw): Promise<void> {
  const { content } = target;
  // Some readers let the opacity in force seep into the mask.
  content.setAlpha(1);
  content.write(content.graphicsState(`/SMask << /Type /Mask /S /${kind} /G ${await storeGroup(target, draw)} >>`));
}
