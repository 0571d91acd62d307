import { boxAt, contains, EMPTY_BOX, union } from '../../../../geometry/box';
import { IDENTITY, rotation, transformPoint, translation } from '../../../../geometry/matrix';
import { geometryBounds } from '../../../../model/kinds';
import { GROUP } from '../../../../model/kinds/group';
import { treeVisualBounds } from '../../../../model/spatial/paint-overflow';
import type { Marker, Style } from '../../../../model/style';
import { parseAngle } from '../../css/numbers';
import { MARKER_SIDE } from '../../namespaces';
import { compose, placed } from '../../placement';
import { definitionNode } from '../definitions';
import { resolveReference, lengthOf, type ContextElement, type StyledNode } from '../scope';
import { fitInto, parseViewBox, sizeOf, viewportClip } from '../viewport';

const DEFAULT_MARKER_SIZE = 3;

/** Returns the marker fields of a shape's style, or `undefined` if it has no markers. */
export function markersOf(node: StyledNode, strokeWidth: number): Style | undefined {
  const markerAt = (address: string): Marker | undefined => {
    const marker = address ? readMarker(address, node) : undefined;
    return marker?.scalesWithStroke && strokeWidth === 0 ? undefined : marker;
  };
  const markerStart = markerAt(node.css['marker-start']);
  const markerMid = markerAt(node.css['marker-mid']);
  const markerEnd = markerAt(node.css['marker-end']);
  return markerStart || markerMid || markerEnd ? { markerStart, markerMid, markerEnd } : undefined;
}

function readMarker(address: string, { css, scope }: StyledNode): Marker | undefined {
  const element = resolveReference(address, scope, 'marker');
  if (!element) return undefined;
  // The marker may take its paint from the shape.
  const key = JSON.stringify([css.fill, css.stroke, css.color, scope.context?.css.serial]);
  return scope.definitions.readOnce(element, key, scope, () =>
    defineMarker(definitionNode(element, scope), { css, outer: scope.context }),
  );
}

function defineMarker(node: StyledNode, context: ContextElement): Marker | undefined {
  const { element, css, scope } = node;
  const width = lengthOf(node, 'markerWidth', 'width') ?? DEFAULT_MARKER_SIZE;
  const height = lengthOf(node, 'markerHeight', 'height') ?? DEFAULT_MARKER_SIZE;
  if (!(width > 0 && height > 0)) return undefined;
  const viewportBox = boxAt(0, 0, width, height);
  const viewBox = parseViewBox(element.get('viewBox'));
  const toViewport = fitInto(viewBox, viewportBox, element.get('preserveAspectRatio'));
  const reference = transformPoint(toViewport, {
    x: lengthOf(node, 'refX', 'width') ?? 0,
    y: lengthOf(node, 'refY', 'height') ?? 0,
  });
  const side = element.get(MARKER_SIDE);
  const toVertex = compose(translation(-reference.x, -reference.y), toViewport);
  const transform = side === 'start' ? compose(rotation(180), toVertex) : toVertex;
  const children = scope.definitions.content(node, { context, viewport: sizeOf(viewBox ?? viewportBox) });
  const clip = viewportClip(css, viewportBox, toViewport);
  const visualBounds = children.reduce((box, child) => union(box, treeVisualBounds(child, IDENTITY)), EMPTY_BOX);
  const isClipped = clip && !contains(geometryBounds(clip.content[0].geometry, IDENTITY), visualBounds);
  const written = element.get('orient')?.trim();
  const orient = side ? 'auto-start-reverse' : written;
  return {
    type: 'marker',
    content: isClipped ? [{ geometry: GROUP, transform, style: { clip }, children }] : placed(children, transform),
    orient: orient === 'auto' || orient === 'auto-start-reverse' ? orient : (parseAngle(orient) ?? 0) % 360,
    scalesWithStroke: element.get('markerUnits') === 'userSpaceOnUse' ? undefined : true,
  };
}
