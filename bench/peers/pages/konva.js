/**
 * Konva by its performance tips: the drawing's layer does not listen, so no hit canvas is painted for it; perfect drawing
 * and stroke shadows are off; and the dragged shape has a layer of its own. The tips advise against caching simple shapes.
 */
import Konva from 'konva';
import { offer } from './offer.js';

const stage = new Konva.Stage({ container: 'view', width: innerWidth, height: innerHeight });
const drawing = new Konva.Layer({ listening: false });
const dragged = new Konva.Layer();
stage.add(drawing, dragged);
let frontmost;

// Konva leaves panning and zooming to the application.
stage.on('wheel', ({ evt: event }) => {
  event.preventDefault();
  const { x, y, deltaX, deltaY } = event;
  if (!event.ctrlKey) return stage.move({ x: -deltaX, y: -deltaY });
  const factor = Math.exp(-deltaY / 100);
  setCamera({ x: x + (stage.x() - x) * factor, y: y + (stage.y() - y) * factor, zoom: stage.scaleX() * factor });
});

const setCamera = ({ x, y, zoom }) => stage.setAttrs({ x, y, scaleX: zoom, scaleY: zoom });

const SHAPES = {
  rect: ({ x, y, width, height, radius }) => [Konva.Rect, { x, y, width, height, cornerRadius: radius }],
  ellipse: ({ x, y, width, height }) => [
    Konva.Ellipse,
    { x: x + width / 2, y: y + height / 2, radiusX: width / 2, radiusY: height / 2 },
  ],
  polygon: ({ x, y, points }) => [Konva.Line, { x, y, points, closed: true }],
  path: ({ d }) => [Konva.Path, { data: d }],
  text: ({ x, y, text, size }) => [Konva.Text, { x, y: y - 0.85 * size, text, fontSize: size }],
};

function shapeOf(node) {
  const [Shape, config] = SHAPES[node.kind](node);
  const { fill, stroke, strokeWidth = 1 } = node;
  Object.assign(config, { fill, stroke, strokeWidth, perfectDrawEnabled: false, shadowForStrokeEnabled: false });
  frontmost = new Shape(config);
  return frontmost;
}

function nodeOf(node) {
  const made = node.children ? new Konva.Group() : shapeOf(node);
  if (node.matrix) made.setAttrs(new Konva.Transform(node.matrix).translate(made.x(), made.y()).decompose());
  if (node.children) for (const child of node.children) made.add(nodeOf(child));
  return made;
}

offer({
  build({ nodes }, view) {
    setCamera(view);
    for (const node of nodes) drawing.add(nodeOf(node));
  },
  readyFrontmost() {
    const place = frontmost.getAbsoluteTransform(stage).decompose();
    frontmost.moveTo(dragged).setAttrs({ ...place, draggable: true });
    // The shape may be smaller than a pixel, and its middle may be unpainted.
    const { x, y, width, height } = frontmost.getSelfRect();
    const margin = 4 / frontmost.getAbsoluteScale().x;
    frontmost.hitFunc((context, shape) => {
      context.fillStyle = shape.colorKey;
      context.fillRect(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    });
  },
  whereIsFrontmost() {
    const { x, y, width, height } = frontmost.getClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  },
});
