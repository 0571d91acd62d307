import type { IconNode } from 'lucide';
import { heightOf, widthOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { DrawList, Drawn } from './draw-list';
import { sizes } from './theme';
import type { ShownLayer } from './ui';

interface Pane {
  readonly canvas: OffscreenCanvas;
  at: Point;
  version: number;
  list?: DrawList;
}

/** Paints each layer's draw list on a canvas of its own, and only when the list differs from the last frame's. */
export class Panes {
  private panes = new Map<string, Pane>();

  /** Panes are placed in device pixels. */
  update(layers: readonly ShownLayer[], ratio: number): Pane[] {
    const entries = layers.map(({ layer, root: { box }, list }) => {
      const margin = layer.raised ? Math.round(sizes.shadow * ratio) : 0;
      const [width, height] = [widthOf(box), heightOf(box)].map(
        (side) => Math.max(1, Math.ceil(side * ratio)) + 2 * margin,
      );
      let pane = this.panes.get(layer.id);
      if (pane?.canvas.width !== width || pane.canvas.height !== height) {
        pane = { canvas: new OffscreenCanvas(width, height), at: { x: 0, y: 0 }, version: 0 };
      }
      pane.at = {
        x: Math.round(box.left * ratio) - margin,
        y: Math.round(box.top * ratio) - margin,
      };
      if (!pane.list?.equals(list)) {
        paintList(pane.canvas.getContext('2d')!, list, margin, ratio);
        pane.version++;
      }
      pane.list = list;
      return [layer.id, pane] as const;
    });
    this.panes = new Map(entries);
    return [...this.panes.values()];
  }

  /** Call when a font has loaded, or the canvases have lost their pixels. */
  forget(): void {
    this.panes.clear();
    capitalHeights.clear();
  }
}

const capitalHeights = new Map<string, number>();

type Context = OffscreenCanvasRenderingContext2D;

function paintList(context: Context, list: DrawList, margin: number, ratio: number): void {
  context.reset();
  context.setTransform(ratio, 0, 0, ratio, margin, margin);
  const sharp = (length: number): number => Math.round(length * ratio) / ratio;
  for (const item of list.items) {
    const x = sharp(item.x);
    const y = sharp(item.y);
    paintItem(
      context,
      { ...item, x, y, width: sharp(item.x + item.width) - x, height: sharp(item.y + item.height) - y },
      ratio,
    );
  }
}

function paintItem(context: Context, item: Drawn, ratio: number): void {
  const { x, y, width, height } = item;
  switch (item.op) {
    case 'box':
      return paintBox(context, item, ratio);
    case 'text':
      return paintText(context, item, x, y + height / 2, ratio);
    case 'upright':
      context.save();
      context.transform(0, -1, 1, 0, x, y + height);
      paintText(context, item, 0, width / 2, ratio);
      return context.restore();
    case 'icon':
      context.save();
      context.transform(width / 24, 0, 0, height / 24, x, y);
      Object.assign(context, { strokeStyle: item.color, lineWidth: 1.9, lineCap: 'round', lineJoin: 'round' });
      context.stroke(iconPath(item.icon));
      return context.restore();
    case 'image':
      context.imageSmoothingQuality = 'high';
      return context.drawImage(item.image, x, y, width, height);
    case 'gradient': {
      const gradient = context.createLinearGradient(
        x,
        y,
        item.vertical ? x : x + width,
        item.vertical ? y + height : y,
      );
      item.stops.split(' ').forEach((color, i, { length }) => gradient.addColorStop(i / (length - 1), color));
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
  item: Drawn & { text: string; font: string; color: string },
  x: number,
  middle: number,
  ratio: number,
): void {
  context.font = item.font;
  context.fillStyle = item.color;
  if (!capitalHeights.has(item.font)) capitalHeights.set(item.font, context.measureText('H').actualBoundingBoxAscent);
  context.fillText(item.text, x, Math.round((middle + capitalHeights.get(item.font)! / 2) * ratio) / ratio);
}

function paintBox(context: Context, item: Drawn & { op: 'box' }, ratio: number): void {
  const { x, y, width, height, radius = 0 } = item;
  const trace = (inset: number): void => {
    context.beginPath();
    context.roundRect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, Math.max(0, radius - inset));
  };
  if (item.fill) {
    context.fillStyle = item.fill;
    if (item.shadow) {
      Object.assign(context, { shadowColor: item.shadow, shadowBlur: 20 * ratio, shadowOffsetY: 6 * ratio });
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

/** Lucide's icons are strokes on a square of 24. */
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
  return points ? `M${points}${tag === 'polygon' ? 'z' : ''}` : String(d ?? '');
}
