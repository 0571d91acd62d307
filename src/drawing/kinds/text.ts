import { pathBounds, type Path } from '../../geometry/path';
import { PathBuilder } from '../../geometry/path-builder';
import type { Style } from '../style';
import { layoutText } from '../text-layout';
import { packBox, type Kind } from './kind';

export interface Font {
  readonly type: 'font';
  /** A CSS font-family list. */
  readonly family: string;
  readonly size: number;
  /** 400 if absent. */
  readonly weight?: number;
  readonly italic?: true;
}

/** Characters that look alike. Each span starts where the last one ended, moved by `dx` and `dy`. */
export interface TextSpan {
  readonly text: string;
  readonly font: Font;
  readonly dx?: number;
  readonly dy?: number;
  /** Replaces the shape's fill and stroke. */
  readonly style?: Style;
}

/** Spans on one baseline. `anchor` says which part of them lies at `x`: the start if absent. */
export interface TextLine {
  readonly x: number;
  readonly y: number;
  readonly anchor?: 'middle' | 'end';
  readonly spans: readonly TextSpan[];
}

export interface Text {
  readonly kind: 'text';
  readonly lines: readonly TextLine[];
}

function outline(geometry: Text): Path {
  const path = new PathBuilder();
  for (const { x, y, width, ascent, descent } of layoutText(geometry)) {
    path.polyline([x, y - ascent, x + width, y - ascent, x + width, y + descent, x, y + descent]).closePath();
  }
  return path.build();
}

export const text: Kind<Text> = {
  detail: 'values',
  framedByBox: true,
  pack: (geometry, tables) => packBox(pathBounds(outline(geometry)), tables.values.add(geometry)),
  unpack: (_left, _top, _right, _bottom, detail, tables) => tables.values.get<Text>(detail),
  outline,
  anchor(geometry) {
    const [first] = layoutText(geometry);
    return { x: first?.x ?? 0, y: first?.y ?? 0 };
  },
  // Italics and accents lean out of their boxes, and a file may have been measured with narrower fonts.
  overhang: (geometry) =>
    layoutText(geometry).reduce((most, run) => Math.max(most, run.span.font.size / 2 + run.width / 4), 0),
};
