/** Paints a draw list on a 2D canvas. */
import type { IconNode } from 'lucide';
import { getOrCreate } from '../../base/maps';
import type { DrawList, DrawItem } from './draw-list';

type Context = OffscreenCanvasRenderingContext2D;

/** Lucide's icons are strokes on a square of this side. */
const ICON_GRID = 24;
const ICON_STROKE_WIDTH = 1.9;
const SHADOW_BLUR = 20;
const SHADOW_OFFSET = 6;

/** The height of a capital letter, by CSS font. */
const capitalHeights = new Map<string, number>();

/** Call when a font has loaded. */
export function clearCapitalHeights(): void {
  capitalHeights.clear();
}

/** Replaces what the canvas shows. `margin` is in device pixels, and every edge is snapped to one so that it is sharp. */
export function paintList(context: Context, list: DrawList, margin: number, ratio: number): void {
  context.reset();
  context.setTransform(ratio, 0, 0, ratio, margin, margin);
  const snap = (length: number): number => Math.round(length * ratio) / ratio;
  for (const item of list.items) {
    const x = snap(item.x);
    const y = snap(item.y);
    const width = snap(item.x + item.width) - x;
    const height = snap(item.y + item.height) - y;
    paintItem(context, { ...item, x, y, width, height }, ratio);
  }
}

function paintItem(context: Context, item: DrawItem, ratio: number): void {
  const { x, y, width, height } = item;
  switch (item.op) {
    case 'box':
      return paintBox(context, item, ratio);
    case 'text':
      return paintText(context, item, x, y + height / 2, ratio);
    case 'verticalText':
      context.save();
      context.transform(0, -1, 1, 0, x, y + height);
      paintText(context, item, 0, width / 2, ratio);
      return context.restore();
    case 'icon':
      context.save();
      context.transform(width / ICON_GRID, 0, 0, height / ICON_GRID, x, y);
      context.strokeStyle = item.color;
      context.lineWidth = ICON_STROKE_WIDTH;
      context.lineCap = 'round';
      context.lineJoin = 'round';
      context.stroke(iconPath(item.icon));
      return context.restore();
    case 'image':
      context.imageSmoothingQuality = 'high';
      return context.drawImage(item.image, x, y, width, height);
    case 'gradient': {
      const endX = item.vertical ? x : x + width;
      const endY = item.vertical ? y + height : y;
      const gradient = context.createLinearGradient(x, y, endX, endY);
      const stops = item.stops.split(' ');
      stops.forEach((color, i) => gradient.addColorStop(i / (stops.length - 1), color));
      context.fillStyle = gradient;
      context.beginPath();
      context.roundRect(x, y, width, height, item.radius);
      return context.fill();
    }
    case 'clip':
      context.save();
      context.beginPath();
      context.rect(x, y, width, height);
      return context.clip();
    case 'unclip':
      return context.restore();
  }
}

/** The capitals are centred on `middle`. */
function paintText(
  context: Context,
  item: DrawItem & { text: string; font: string; color: string },
  x: number,
  middle: number,
  ratio: number,
): void {
  context.font = item.font;
  context.fillStyle = item.color;
  const capitalHeight = getOrCreate(capitalHeights, item.font, () => context.measureText('H').actualBoundingBoxAscent);
  const baseline = Math.round((middle + capitalHeight / 2) * ratio) / ratio;
  context.fillText(item.text, x, baseline);
}

function paintBox(context: Context, item: DrawItem & { op: 'box' }, ratio: number): void {
  const { x, y, width, height, radius = 0 } = item;
  const trace = (inset: number): void => {
    context.beginPath();
    context.roundRect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, Math.max(0, radius - inset));
  };
  if (item.fill) {
    context.fillStyle = item.fill;
    if (item.shadow) {
      context.shadowColor = item.shadow;
      context.shadowBlur = SHADOW_BLUR * ratio;
      context.shadowOffsetY = SHADOW_OFFSET * ratio;
    }
    if (radius === 0) {
      context.fillRect(x, y, width, height);
    } else {
      trace(0);
      context.fill();
    }
    if (item.shadow) context.shadowColor = 'transparent';
  }
  if (item.border) {
    context.strokeStyle = item.border;
    context.lineWidth = Math.max(1, Math.floor((item.borderWidth ?? 1) * ratio)) / ratio;
    trace(context.lineWidth / 2);
    context.stroke();
  }
}

function iconPath(icon: IconNode): Path2D {
  const path = new Path2D();
  for (const [tag, attributes] of icon) {
    const number = (name: string): number => Number(attributes[name] ?? 0);
    const part = new Path2D(pathData(tag, attributes));
    if (tag === 'rect') part.roundRect(number('x'), number('y'), number('width'), number('height'), number('rx'));
    if (tag === 'circle') part.arc(number('cx'), number('cy'), number('r'), 0, 2 * Math.PI);
    if (tag === 'ellipse') part.ellipse(number('cx'), number('cy'), number('rx'), number('ry'), 0, 0, 2 * Math.PI);
    path.addPath(part);
  }
  return path;
}

function pathData(tag: string, { d, points, x1, y1, x2, y2 }: IconNode[number][1]): string {
  if (tag === 'line') return `M${x1} ${y1} ${x2} ${y2}`;
  if (points) return tag === 'polygon' ? `M${points}z` : `M${points}`;
  return String(d ?? '');
}
