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
import { resolveReference, lengthOf, type StyledNode } from '../site';
import { fitInto, parseViewBox, sizeOf, viewportClip } from '../viewport';

/** Nothing is returned for a shape without markers. */
export function markersOf(node: StyledNode, strokeWidth: number): Style | undefined {
  const [markerStart, markerMid, markerEnd] = (['marker-start', 'marker-mid', 'marker-end'] as const).map((name) => {
    const marker = node.css[name] ? readMarker(node.css[name], node) : undefined;
    return marker?.scalesWithStroke && strokeWidth === 0 ? undefined : marker;
  });
  return (markerStart ?? markerMid ?? markerEnd) && { markerStart, markerMid, markerEnd };
}

function readMarker(address: string, { css, scope }: StyledNode): Marker | undefined {
  const element = resolveReference(address, scope, 'marker');
  if (!element) return undefined;
  // The marker may take its paint from the shape.
  const key = JSON.stringify([css.fill, css.stroke, css.color, scope.context?.css.serial]);
  return scope.definitions.readOnce(element, key, scope, () => {
    const node = definitionNode(element, scope);
    const width = lengthOf(node, 'markerWidth', 'width') ?? 3;
    const height = lengthOf(node, 'markerHeight', 'height') ?? 3;
    if (!(width > 0 && height > 0)) return undefined;
    const viewportBox = boxAt(0, 0, width, height);
    const viewBox = parseViewBox(element.get('viewBox'));
    const toViewport = fitInto(viewBox, viewportBox, element.get('preserveAspectRatio'));
    const tip = transformPoint(toViewport, {
      x: lengthOf(node, 'refX', 'width') ?? 0,
      y: lengthOf(node, 'refY', 'height') ?? 0,
    });
    const side = element.get(MARKER_SIDE);
    const atTip = compose(translation(-tip.x, -tip.y), toViewport);
    const transform = side === 'start' ? compose(rotation(180), atTip) : atTip;
    const context = { css, outer: scope.context };
    const children = scope.definitions.content(node, { context, viewport: sizeOf(viewBox ?? viewportBox) });
    const clip = viewportClip(node.css, viewportBox, toViewport);
    const ink = children.reduce((box, child) => union(box, treeVisualBounds(child, IDENTITY)), EMPTY_BOX);
    const isCut = clip && !contains(geometryBounds(clip.content[0].geometry, IDENTITY), ink);
    const written = element.get('orient')?.trim();
    const orient = side ? 'auto-start-reverse' : written;
    return {
      type: 'marker',
      content: isCut ? [{ geometry: GROUP, transform, style: { clip }, children }] : placed(children, transform),
      orient: orient === 'auto' || orient === 'auto-start-reverse' ? orient : (parseAngle(orient) ?? 0) % 360,
      scalesWithStroke: element.get('markerUnits') === 'userSpaceOnUse' ? undefined : true,
    } as const;
  });
}
