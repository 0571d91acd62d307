import { getOrCreate } from '../../../base/maps';
import type { Path } from '../../../geometry/paths/path';
import { outlineOf, type Geometry } from '../../../model/kinds';
import type { Image } from '../../../model/kinds/image';
import { hasMarkers } from '../../../model/outlines/markers';
import type { ShapeTree, Shape } from '../../../model/shape';
import { NO_STYLE, type Style } from '../../../model/style';
import { GROUP_MODE, INSENSITIVE, LABEL, SPLINE_POINTS, XLINK_HREF } from '../namespaces';
import { isHarmlessLink, isKeptAttribute } from '../sanitize';
import { attributeText, block, element, escape, numbers, pathData, transformText, type Attributes } from './markup';
import type { Output } from './output';
import { effectAttributes, paintAttributes } from './style';
import { textMarkup } from './text';

/** A shape or group with all that is in it. */
export function treeMarkup(shapeTree: ShapeTree, output: Output): string {
  if (shapeTree.geometry.kind !== 'group') return shapeMarkup(shapeTree, output);
  const [start, end] = groupTags(shapeTree, output);
  return start + block((shapeTree.children ?? []).map((child) => treeMarkup(child, output))) + end;
}

/** What goes before and after a group's members. */
export function groupTags(group: Shape, output: Output): [start: string, end: string] {
  const { info = {}, style = NO_STYLE } = group;
  const carried = info.foreign ? output.foreign(info.foreign) : '';
  const attributes = ownAttributes(group, output) + attributeText(effectAttributes(style, output));
  if (carried && !attributes) return linked([carried, ''], group, output);
  return linked([`<g${attributes}>${titlesOf(group)}${carried}`, '</g>'], group, output);
}

/** `shared` is the shape's path, if that is to be written once for all the shapes that have it. */
export function shapeMarkup(shape: Shape, output: Output, shared?: Path): string {
  const { style = NO_STYLE } = shape;
  let { geometry } = shape;
  // SVG puts no markers on these two.
  if (hasMarkers(style) && (geometry.kind === 'rect' || geometry.kind === 'ellipse')) {
    geometry = { kind: 'path', path: outlineOf(geometry) };
  }
  const styling = geometry.kind === 'image' ? imageStyleText(geometry, style, output) : styleText(style, output);
  const attributes = styling + ownAttributes(shape, output);
  const titles = titlesOf(shape);
  // The path that a `use` shows does not inherit `vector-effect`.
  const needsVectorEffect = style.nonScalingStroke || style.strokeWidth === 0;
  let markup: string;
  if (geometry.kind === 'text') {
    markup = textMarkup(geometry, attributes, titles, paintAttributes(style, output), output);
  } else if (shared && !needsVectorEffect) {
    markup = element('use', attributeText(output.referenceTo(shared)) + attributes, titles);
  } else {
    markup = geometryMarkup(geometry, attributes, titles, output);
  }
  return linked([markup, ''], shape, output).join('');
}

function imageStyleText({ source }: Image, style: Style, output: Output): string {
  const effects = effectAttributes(style, output);
  // Browsers take no notice of the attribute's `optimizeSpeed`, which is all that older programs know.
  const css = [effects.style, source.pixelated && 'image-rendering:pixelated'].filter(Boolean).join(';');
  return attributeText({ ...effects, style: css || undefined });
}

function styleText(style: Style, output: Output): string {
  return getOrCreate(output.styles, style, () =>
    attributeText({ ...paintAttributes(style, output), ...effectAttributes(style, output) }),
  );
}

/** Wraps a shape's start and end markup in an `a` element, if it has a link. */
function linked([start, end]: [string, string], { info }: Shape, output: Output): [string, string] {
  if (!info?.link || !isHarmlessLink(info.link)) return [start, end];
  return [`<a${attributeText({ [output.prefixed(XLINK_HREF)]: info.link })}>${start}`, `${end}</a>`];
}

function ownAttributes({ transform, info = {}, hidden, locked }: Shape, output: Output): string {
  const attributes: Record<string, Attributes[string]> = { transform: transformText(transform) };
  if (info.name) attributes.id = output.claim(info.name);
  if (info.layer) attributes[output.prefixed(GROUP_MODE)] = 'layer';
  if (info.label) attributes[output.prefixed(LABEL)] = info.label;
  if (locked) attributes[output.prefixed(INSENSITIVE)] = 'true';
  if (hidden) attributes.display = 'none';
  for (const [name, value] of info.attributes ?? []) if (isKeptAttribute(name)) attributes[name] = value;
  return attributeText(attributes);
}

export function titlesOf({ info }: { info?: { title?: string; description?: string } }): string {
  const { title, description } = info ?? {};
  const titleMarkup = title ? element('title', '', escape(title)) : '';
  const descriptionMarkup = description ? element('desc', '', escape(description)) : '';
  return titleMarkup + descriptionMarkup;
}

/** The element for `geometry`. `attributes` and `content` are markup. */
export function geometryMarkup(geometry: Geometry, attributes: string, content: string, output: Output): string {
  const write = (name: string, own: Attributes): string => element(name, attributeText(own) + attributes, content);
  switch (geometry.kind) {
    case 'rect': {
      const { x, y, width, height, rx, ry } = geometry;
      const corners = rx && ry ? { rx, ry } : {};
      if (width > 0 && height > 0) return write('rect', { x, y, width, height, ...corners });
      break; // SVG draws no flat rectangle or ellipse, not even its stroke.
    }
    case 'ellipse': {
      const { cx, cy, rx, ry } = geometry;
      if (rx > 0 && ry > 0) {
        return rx === ry ? write('circle', { cx, cy, r: rx }) : write('ellipse', { cx, cy, rx, ry });
      }
      break;
    }
    case 'line':
      return write('line', { x1: geometry.x1, y1: geometry.y1, x2: geometry.x2, y2: geometry.y2 });
    case 'polyline':
    case 'polygon':
      return write(geometry.kind, { points: numbers(geometry.points) });
    case 'spline':
    case 'closedSpline':
      return write('path', {
        d: pathData(outlineOf(geometry)),
        [output.prefixed(SPLINE_POINTS[geometry.kind])]: numbers(geometry.points),
      });
    case 'text':
      return textMarkup(geometry, attributes, content, {}, output);
    case 'image':
      return write('image', imageAttributes(geometry, output));
  }
  return write('path', { d: pathData(outlineOf(geometry)) });
}

function imageAttributes({ x, y, width, height, source }: Image, output: Output): Attributes {
  const isRaster = /^data:image\/(png|jpeg|gif|webp|bmp)[;,]/i.test(source.url);
  return {
    x,
    y,
    width,
    height,
    preserveAspectRatio: 'none',
    'image-rendering': source.pixelated && 'optimizeSpeed',
    [output.prefixed(XLINK_HREF)]: isRaster ? source.url : undefined,
  };
}
