import { CanvasSource, Container, Graphics, Sprite, Texture, Ticker, type Renderer } from 'pixi.js';
import { getOrCreate } from '../base/maps';
import type { Viewer } from '../editor/viewer';
import { heightOf, widthOf, type Box } from '../geometry/box';
import type { Point } from '../geometry/point';
import { createRenderer, type RendererName } from './renderer';
import type { Projection } from './tiles/tile-bitmap';

/** A piece of the interface, painted on a canvas of its own. */
export interface Pane {
  readonly canvas: OffscreenCanvas;
  /** In device pixels. */
  readonly at: Point;
  /** Goes up when the canvas is painted again. */
  readonly version: number;
}

/** What the stage holds for one viewer. */
class ViewerLayer extends Container {
  readonly tiles = new Container();
  readonly overlay = new Graphics();
  private readonly clipMask = new Graphics().rect(0, 0, 1, 1).fill(0xffffff);

  constructor() {
    super();
    this.addChild(this.tiles, this.overlay, this.clipMask);
  }

  /** Clipping is costly, and a lone viewer needs none, since the bars and panels cover what it spills. */
  clipTo(box: Box | undefined): void {
    this.mask = box ? this.clipMask : null;
    this.clipMask.visible = !!box;
    if (!box) return;
    this.clipMask.position.set(box.left, box.top);
    this.clipMask.scale.set(widthOf(box), heightOf(box));
  }
}

/** The one visible canvas. pixi composes each viewer's tiles and overlay on it, then the interface. Units are device pixels. */
export class Stage {
  pixelRatio = 1;
  private readonly root = new Container();
  private readonly viewers = this.root.addChild(new Container());
  private readonly chrome = this.root.addChild(new Container());
  private readonly layers = new Map<Viewer, ViewerLayer>();
  private readonly panes = new Map<OffscreenCanvas, { sprite: Sprite; version: number }>();

  private constructor(private readonly renderer: Renderer) {}

  static async create(canvas: HTMLCanvasElement, background: string, forced?: RendererName): Promise<Stage> {
    const renderer = await createRenderer(canvas, forced);
    renderer.background.color = background;
    // pixi's scheduler would keep a frame loop of its own running for ever.
    Ticker.system.stop();
    canvas.dataset.renderer = renderer.name;
    return new Stage(renderer);
  }

  /** What shows where no tile has arrived yet. */
  set background(color: string) {
    this.renderer.background.color = color;
  }

  /** `box` is in CSS pixels. */
  resize(box: Box, pixelRatio: number): void {
    const width = Math.max(1, Math.round(widthOf(box) * pixelRatio));
    const height = Math.max(1, Math.round(heightOf(box) * pixelRatio));
    this.pixelRatio = pixelRatio;
    if (width === this.renderer.width && height === this.renderer.height) return;
    this.renderer.resize(width, height);
    Object.assign(this.renderer.canvas.style, {
      width: `${width / pixelRatio}px`,
      height: `${height / pixelRatio}px`,
    });
  }

  projectionOf(viewer: Viewer): Projection {
    const [zoom, , , , x, y] = viewer.matrix;
    return { scale: zoom * this.pixelRatio, origin: this.toDevice(x, y) };
  }

  /** The part of the page whose pixels the viewer shows. */
  visibleIn(viewer: Viewer): Box {
    const { scale, origin } = this.projectionOf(viewer);
    const { left, top, right, bottom } = this.viewportOf(viewer);
    const x = (value: number): number => (value - origin.x) / scale;
    const y = (value: number): number => (value - origin.y) / scale;
    return { left: x(left), top: y(top), right: x(right), bottom: y(bottom) };
  }

  viewportOf({ viewport }: Viewer): Box {
    const start = this.toDevice(viewport.left, viewport.top);
    const end = this.toDevice(viewport.right, viewport.bottom);
    return { left: start.x, top: start.y, right: end.x, bottom: end.y };
  }

  showViewers(shownTiles: [Viewer, Sprite[]][]): void {
    for (const [viewer, layer] of this.layers) {
      if (shownTiles.some(([shown]) => shown === viewer)) continue;
      layer.tiles.removeChildren();
      layer.destroy({ children: true });
      this.layers.delete(viewer);
    }
    for (const [viewer, sprites] of shownTiles) {
      const layer = getOrCreate(this.layers, viewer, () => this.viewers.addChild(new ViewerLayer()));
      layer.clipTo(shownTiles.length > 1 ? this.viewportOf(viewer) : undefined);
      setChildren(layer.tiles, sprites);
    }
  }

  overlayOf(viewer: Viewer): Graphics {
    return this.layers.get(viewer)!.overlay;
  }

  /** Shows the panes from back to front. A pane's canvas keeps its size for life. */
  showPanes(panes: readonly Pane[]): void {
    for (const [canvas, { sprite }] of this.panes) {
      if (panes.some((pane) => pane.canvas === canvas)) continue;
      sprite.destroy({ texture: true, textureSource: true });
      this.panes.delete(canvas);
    }
    const sprites = panes.map(({ canvas, at, version }) => {
      const known = this.panes.get(canvas);
      const sprite = known?.sprite ?? new Sprite(new Texture({ source: new CanvasSource({ resource: canvas }) }));
      if (known && known.version !== version) sprite.texture.source.update();
      this.panes.set(canvas, { sprite, version });
      sprite.position.set(at.x, at.y);
      return sprite;
    });
    setChildren(this.chrome, sprites);
  }

  present(): void {
    this.renderer.render(this.root);
  }

  dispose(): void {
    this.showViewers([]);
    this.showPanes([]);
    this.root.destroy({ children: true });
    this.renderer.destroy();
  }

  private toDevice(x: number, y: number): Point {
    return { x: Math.round(x * this.pixelRatio), y: Math.round(y * this.pixelRatio) };
  }
}

/** Any change of children makes pixi plan its drawing afresh, so an unchanged list is left alone. */
function setChildren(parent: Container, children: Container[]): void {
  if (children.length === parent.children.length && children.every((child, i) => child === parent.children[i])) return;
  parent.removeChildren();
  for (const child of children) parent.addChild(child);
}
