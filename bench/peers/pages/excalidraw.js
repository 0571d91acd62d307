/** Excalidraw's production build with its cheapest look: solid fills and no roughness. The scene stays out of its history. */
import { CaptureUpdateAction, Excalidraw } from '@excalidraw/excalidraw';
import '@excalidraw/excalidraw/index.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { offer } from './offer.js';

/** It zooms out no further than 0.1, so a larger scene is shrunk to look the same at this zoom. */
const MIN_ZOOM = 0.125;

// Its own site sets this, to paint once a frame at most.
window.EXCALIDRAW_THROTTLE_RENDER = true;

const PLAIN = {
  angle: 0,
  opacity: 100,
  roughness: 0,
  fillStyle: 'solid',
  strokeStyle: 'solid',
  roundness: null,
  seed: 1,
  version: 1,
  versionNonce: 0,
  updated: 0,
  index: null,
  isDeleted: false,
  locked: false,
  frameId: null,
  boundElements: null,
  link: null,
};
const ROUNDED = { type: 3 };

const SHAPES = {
  rect: ({ width, height, radius }, scale) => ({
    type: 'rectangle',
    width: width * scale,
    height: height * scale,
    roundness: radius ? { ...ROUNDED, value: radius * scale } : null,
  }),
  ellipse: ({ width, height }, scale) => ({ type: 'ellipse', width: width * scale, height: height * scale }),
  polygon(node, scale) {
    const [xs, ys] = [0, 1].map((axis) => node.points.filter((_, i) => i % 2 === axis).map((value) => value * scale));
    const points = [...xs.keys(), 0].map((i) => [xs[i], ys[i]]);
    return { type: 'line', points, width: Math.max(...xs), height: Math.max(...ys) };
  },
};

function elementsOf(nodes, scale) {
  const elements = [];
  let groups = 0;
  const add = (node, groupIds) => {
    if (node.children) {
      const inside = [`group${groups++}`, ...groupIds];
      return node.children.forEach((child) => add(child, inside));
    }
    const look = { backgroundColor: node.fill, strokeColor: node.stroke, strokeWidth: scale };
    const place = { id: `shape${elements.length}`, x: node.x * scale, y: node.y * scale, groupIds };
    elements.push({ ...PLAIN, ...look, ...place, ...SHAPES[node.kind](node, scale) });
  };
  for (const node of nodes) add(node, []);
  return elements;
}

const api = await new Promise((excalidrawAPI) =>
  createRoot(document.getElementById('view')).render(
    createElement(Excalidraw, { excalidrawAPI, zenModeEnabled: true }),
  ),
);
// It empties the scene when it has finished starting.
do await new Promise(requestAnimationFrame);
while (api.getAppState().isLoading);

const frontmost = () => api.getSceneElements().at(-1);

offer({
  build({ nodes }, view) {
    const zoom = Math.max(view.zoom, MIN_ZOOM);
    api.updateScene({
      elements: elementsOf(nodes, view.zoom / zoom),
      appState: { zoom: { value: zoom }, scrollX: view.x / zoom, scrollY: view.y / zoom },
      captureUpdate: CaptureUpdateAction.NEVER,
    });
  },
  readyFrontmost() {
    const { id, groupIds } = frontmost();
    api.updateScene({ appState: { selectedElementIds: { [id]: true }, editingGroupId: groupIds[0] ?? null } });
  },
  whereIsFrontmost() {
    const { x, y, width, height } = frontmost();
    const { scrollX, scrollY, zoom } = api.getAppState();
    return { x: (x + width / 2 + scrollX) * zoom.value, y: (y + height / 2 + scrollY) * zoom.value };
  },
});
