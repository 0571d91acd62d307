/**
 * LeaferJS as in the million-shape example of its performance guide: one bare `Leafer`, partial layout and rendering on,
 * and draggable shapes in blocks. Its editor plug-in is not needed for dragging, and would only add work.
 */
import { Ellipse, Group, Leafer, Path, Polygon, Rect, Text } from 'leafer-ui';
import '@leafer-in/viewport';
import { inGroupsOf } from '../../scenes/generated.js';
import { offer } from './offer.js';

/** Blocks let it pass over most shapes when it repaints a part or looks under the pointer. */
const BLOCK = 1000;

const CONFIG = {
  view: 'view',
  type: 'viewport',
  pointer: { hover: false },
  // The same zoom for the same pinch as in Plumbdraw.
  wheel: { zoomSpeed: 0.32 },
};
let frontmost;

// Setting properties one by one, as the guide does, is quicker than passing them to the constructor.
function boxed(shape, { width, height, radius }) {
  shape.width = width;
  shape.height = height;
  if (radius) shape.cornerRadius = radius;
  return shape;
}

const SHAPES = {
  rect: (node) => boxed(new Rect(null), node),
  ellipse: (node) => boxed(new Ellipse(null), node),
  polygon: ({ points }) => new Polygon({ points }),
  path: ({ d }) => new Path({ path: d }),
  text: ({ text, size }) => new Text({ text, fontSize: size, lineHeight: size }),
};

function shapeOf(node) {
  const shape = SHAPES[node.kind](node);
  frontmost = shape;
  if (node.x) shape.x = node.x;
  if (node.y) shape.y = node.kind === 'text' ? node.y - 0.85 * node.size : node.y;
  shape.fill = node.fill;
  if (node.stroke) {
    shape.stroke = node.stroke;
    // Its default, inside, is slower and is not what SVG draws.
    shape.strokeAlign = 'center';
    if (node.strokeWidth) shape.strokeWidth = node.strokeWidth;
  }
  shape.draggable = true;
  return shape;
}

function add(parent, node) {
  const made = node.children ? new Group() : shapeOf(node);
  if (node.matrix) {
    const [a, b, c, d, e, f] = node.matrix;
    const { x, y } = made;
    made.setTransform({ a, b, c, d, e: a * x + c * y + e, f: b * x + d * y + f });
  }
  parent.add(made);
  if (node.children) for (const child of node.children) add(made, child);
}

offer({
  build({ nodes }, { x, y, zoom }) {
    // Partial layout is quicker for edits, but slower for the first frame.
    const leafer = new Leafer({ ...CONFIG, usePartLayout: false });
    leafer.waitViewReady(() => {
      leafer.config.usePartLayout = true;
    });
    leafer.zoomLayer.set({ x, y, scale: zoom });
    for (const block of inGroupsOf(BLOCK, nodes)) add(leafer, block);
  },
  // The shape's middle may be unpainted.
  readyFrontmost() {
    frontmost.hitBox = true;
  },
  whereIsFrontmost() {
    const { x, y, width, height } = frontmost.worldBoxBounds;
    return { x: x + width / 2, y: y + height / 2 };
  },
});
