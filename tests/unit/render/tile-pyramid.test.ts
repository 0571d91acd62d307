import { beforeEach, describe, expect, test, vi } from 'vitest';
import { boxAt, heightOf, widthOf } from '../../../src/geometry/box';
import { createMotion } from '../../../src/model/ecs/motion';
import { Tile } from '../../../src/render/tiles/tile';
import { TilePyramid } from '../../../src/render/tiles/tile-pyramid';

// pixi looks at the browser's name as it loads.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }));

const SIZE = 100;
const AREA = boxAt(0, 0, SIZE, SIZE);
const SPOT = boxAt(40, 40, 10, 10);

function imageOf(area) {
  return { width: widthOf(area), height: heightOf(area), close: vi.fn() };
}

// A partial repaint is composed on a canvas, which Node lacks.
beforeEach(() => {
  class Canvas {
    getContext = () => ({ canvas: this, drawImage() {} });
    transferToImageBitmap = () => imageOf(AREA);
  }
  vi.stubGlobal('OffscreenCanvas', Canvas);
  return () => vi.unstubAllGlobals();
});

describe('a tile', () => {
  function readyTile() {
    const tile = new Tile(AREA, 1);
    tile.receive(tile.request(false), imageOf(AREA));
    return tile;
  }

  test('goes from empty through loading to ready, and after a change through stale and reloading', () => {
    const tile = new Tile(AREA, 1);
    const states = [tile.state];
    const steps = [
      () => tile.request(false),
      () => tile.receive(AREA, imageOf(AREA)),
      () => tile.invalidate(SPOT),
      () => tile.request(false),
      () => tile.receive(AREA, imageOf(AREA)),
    ];
    for (const step of steps) {
      step();
      states.push(tile.state);
    }
    expect(states).toEqual(['empty', 'loading', 'ready', 'stale', 'reloading', 'ready']);
  });

  test('arrives stale if the drawing changed while it was being painted', () => {
    const tile = new Tile(AREA, 1);
    tile.request(true);
    tile.invalidate(SPOT);
    expect(tile.state).toBe('loading');
    tile.receive(AREA, imageOf(AREA));
    expect(tile.state).toBe('stale');
    expect(tile.request(true)).toEqual(SPOT);
  });

  test('goes back a state when its request is pre-empted, and forgets no damage', () => {
    const fresh = new Tile(AREA, 1);
    fresh.receive(fresh.request(true));
    expect(fresh.state).toBe('empty');
    expect(fresh.request(true)).toEqual(AREA);

    const painted = readyTile();
    painted.invalidate(SPOT);
    const part = painted.request(true);
    painted.invalidate(boxAt(0, 0, 5, 5));
    painted.receive(part);
    expect(painted.state).toBe('stale');
    expect(painted.request(true)).toEqual(boxAt(0, 0, 50, 50));
  });

  test('keeps its whole area after a partial repaint', () => {
    const tile = readyTile();
    tile.invalidate(SPOT);
    const image = imageOf(SPOT);
    tile.receive(tile.request(true), image);
    expect(tile.state).toBe('ready');
    expect(tile.bitmap.area).toEqual(AREA);
    expect(image.close).toHaveBeenCalled();
  });

  test('closes an image that arrives after it was disposed of', () => {
    const tile = new Tile(AREA, 1);
    tile.request(false);
    tile.dispose();
    const image = imageOf(AREA);
    tile.receive(AREA, image);
    expect(tile.state).toBe('disposed');
    expect(image.close).toHaveBeenCalled();
  });
});

describe('a pyramid', () => {
  const VIEW = {
    scale: 1,
    origin: { x: 0, y: 0 },
    visible: boxAt(0, 0, 300, 300),
    isZoomSteady: true,
    partialRepaint: false,
  };

  function answer(request) {
    request.receive({ tiles: request.tiles.map(imageOf), dragLayer: request.dragLayer && imageOf(request.dragLayer) });
  }

  /** Answers requests until there are no more, and returns them. */
  function drain(next) {
    const requests = [];
    for (let request = next(); request; request = next()) {
      requests.push(request);
      answer(request);
    }
    return requests;
  }

  function sharpPyramid() {
    const pyramid = new TilePyramid(VIEW, SIZE);
    drain(() => pyramid.urgentRequest());
    return pyramid;
  }

  test('asks for the tiles in view one by one, the centre first, and is then sharp', () => {
    const pyramid = new TilePyramid(VIEW, SIZE);
    expect(pyramid.isSharp).toBe(false);
    const requests = drain(() => pyramid.urgentRequest());
    expect(requests).toHaveLength(9);
    expect(requests[0].tiles).toEqual([boxAt(100, 100, SIZE, SIZE)]);
    expect(pyramid.isSharp).toBe(true);
  });

  test('asks for all the tiles that an edit touched at once, and shows the old ones meanwhile', () => {
    const pyramid = sharpPyramid();
    pyramid.invalidate(boxAt(90, 40, 20, 10));
    const request = pyramid.urgentRequest();
    expect(request.tiles).toHaveLength(2);
    expect(pyramid.sprites()).toHaveLength(9);

    pyramid.invalidate(boxAt(240, 240, 10, 10));
    expect(pyramid.urgentRequest()).toBeUndefined();
    answer(request);
    expect(pyramid.urgentRequest().tiles).toEqual([boxAt(200, 200, SIZE, SIZE)]);
  });

  test('stretches its tiles during a zoom, and shows them under the new level once the zoom is steady', () => {
    const pyramid = sharpPyramid();
    const zoomed = { ...VIEW, scale: 1.5, visible: boxAt(1, 1, 198, 198) };
    pyramid.setView({ ...zoomed, isZoomSteady: false });
    expect(pyramid.urgentRequest()).toBeUndefined();
    expect(pyramid.isSharp).toBe(false);

    pyramid.setView(zoomed);
    expect(pyramid.sprites().map(({ width }) => width)).toEqual([150, 150, 150, 150]);
    drain(() => pyramid.urgentRequest());
    expect(pyramid.sprites().map(({ width }) => width)).toEqual(Array(9).fill(SIZE));
  });

  test('swaps in the drag layer together with the tiles under it, and then only moves it', () => {
    const pyramid = sharpPyramid();
    const motion = createMotion({ ids: [1], box: SPOT });
    const dragging = { ...VIEW, dragged: { motion, visualBounds: SPOT } };
    pyramid.setView(dragging);
    pyramid.invalidate(SPOT);
    const [request, ...others] = drain(() => pyramid.urgentRequest());
    expect(others).toEqual([]);
    expect(request.tiles).toEqual([AREA]);

    motion.result.offset = { x: 30, y: 0 };
    pyramid.setView(dragging);
    expect(pyramid.urgentRequest()).toBeUndefined();
    expect(pyramid.sprites().at(-1).x).toBe(request.dragLayer.left + 30);

    pyramid.setView(VIEW);
    drain(() => pyramid.urgentRequest());
    expect(pyramid.sprites()).toHaveLength(9);
  });

  test('prefetches the overview, then the ring of tiles out of sight, all pre-emptible', () => {
    const pyramid = sharpPyramid();
    const requests = drain(() => pyramid.prefetchRequest(() => boxAt(0, 0, 4000, 4000)));
    const firstNearby = requests.findIndex(({ isOverview }) => !isOverview);
    expect(requests[firstNearby - 1].completesOverview).toBe(true);
    expect(requests.slice(firstNearby)).toHaveLength(16);
    expect(requests.every(({ preemptible }) => preemptible)).toBe(true);
  });
});
