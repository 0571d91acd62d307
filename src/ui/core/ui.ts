import type { Input, KeyInput, PointerInput, ShortcutInput } from '../../editor/input';
import { chordParts } from '../../editor/keys/key-map';
import { boxAt, containsPoint, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { DrawList } from './draw-list';
import { layOut, sizeOf, type PlacedView } from './layout';
import type { Control, ControlState, MoveFocus, UiLayer } from './view';

/** A control as it stands in this frame. */
export interface ShownControl {
  /** The layer's id and the control's, joined by `controlKey`. It identifies the control from frame to frame. */
  readonly key: string;
  readonly control: Control;
  readonly box: Box;
  readonly layer: UiLayer;
  readonly parent?: ShownControl;
}

export interface ShownLayer {
  readonly layer: UiLayer;
  readonly root: PlacedView;
  /** The controls are in reading order. */
  readonly controls: readonly ShownControl[];
  readonly list: DrawList;
}

export function controlKey(layer: UiLayer, id: string): string {
  return `${layer.id}/${id}`;
}

/** Chords that mean nothing to a text field. The browser must not get them either: it would save or print the page. */
export const NON_EDITING_CHORD = /^mod\+[^acvxyz]$/;

/** The focus scope while no layer is modal. Any other scope is the id of a modal layer. */
const BASE_SCOPE = '';

/**
 * Lays out and draws each frame's layers, and gives input to the controls of the last frame. It alone decides which
 * control has the focus; the DOM's focus follows it.
 */
export class Ui {
  layers: readonly ShownLayer[] = [];
  /** The key of the control under the pointer. */
  hover?: string;
  private focusKey?: string;
  /** The control that was last told that it has the focus. */
  private focusedControl?: ShownControl;
  private pressed?: string;
  private pointer?: Point;
  private usesKeyboard = false;
  private tabLeavesDrawing = false;
  /** The key of the control that last had the focus in each scope, so that the focus can return to it. */
  private readonly focusByScope = new Map<string, string | undefined>();

  /** The key of the focused control. With none, the drawing has the focus. */
  get focus(): string | undefined {
    return this.focusKey;
  }

  set focus(key: string | undefined) {
    const former = this.focusedControl;
    const next = this.find(key);
    this.focusKey = key;
    this.focusedControl = next;
    if (former?.key === next?.key && former?.control.text === next?.control.text) return;
    former?.control.blur?.();
    next?.control.focus?.();
    if (next) closestControl(next.parent, ({ reveal }) => reveal)?.control.reveal?.(next.box);
  }

  /** Whether a text field has the focus, so that keys are text and not commands. */
  get isTyping(): boolean {
    return !!this.focusedControl?.control.text;
  }

  get isModal(): boolean {
    return this.modal !== undefined;
  }

  /** The layers that input can reach: the top modal one and those above it, or all. */
  get reachable(): readonly ShownLayer[] {
    const modalIndex = this.layers.findLastIndex(({ layer }) => layer.modal);
    return this.layers.slice(Math.max(0, modalIndex));
  }

  /** The CSS cursor, or `undefined` where the pointer is over the drawing. */
  get cursor(): string | undefined {
    const covered = this.isModal || (this.pointer && this.layerAt(this.pointer));
    return this.find(this.pressed ?? this.hover)?.control.cursor ?? (covered ? 'default' : undefined);
  }

  /** `layers` are back to front. A layer object that the last frame showed too is not laid out or drawn again. */
  show(layers: readonly UiLayer[], screenWidth: number): void {
    const formerScope = this.scope;
    const former = this.layers;
    this.layers = layers.map(
      (layer) => former.find((shown) => shown.layer === layer) ?? layOutLayer(layer, screenWidth),
    );
    this.focus = this.resolveFocus(formerScope);
    this.hover = this.pointer && this.controlAt(this.pointer)?.key;
    for (const shown of this.layers) {
      if (!former.includes(shown)) this.draw(shown, shown.root, this.stateOf(undefined));
    }
  }

  /** Handles the input, and returns whether it was for the interface and so is not for the drawing. */
  take(input: Input): boolean {
    switch (input.type) {
      case 'interrupt':
        this.find(this.pressed)?.control.drop?.(false);
        this.pressed = undefined;
        return false;
      case 'keyup':
        return this.isModal;
      case 'keydown':
        this.usesKeyboard = true;
        if (input.key !== 'Tab' && input.key !== 'Shift') this.tabLeavesDrawing = false;
        input.claimed = this.takeKey(input);
        return input.claimed || this.isModal || this.isTyping;
      case 'shortcut':
        return this.takeShortcut(input);
      case 'wheel':
        closestControl(this.controlAt(input.at), ({ wheel }) => wheel)?.control.wheel?.(-input.pan.y);
        return this.isModal;
      default:
        return this.takePointer(input);
    }
  }

  /** Activates a control as Enter, Space or a screen reader's click does. */
  activate(key: string): void {
    const control = this.find(key)?.control;
    if (!control?.disabled) control?.activate?.(0);
  }

  /** Cycles the focus through the drawing and the first tab stop of each layer. */
  focusNextLayer(step: 1 | -1): void {
    const firstStops = this.tabStops().filter(({ layer }, i, stops) => layer !== stops[i - 1]?.layer);
    // `undefined` stands for the drawing.
    const cycle = [undefined, ...firstStops];
    const index = firstStops.findIndex(({ layer }) => layer.id === this.focusedControl?.layer.id) + 1;
    this.focus = cycle.at((index + step) % cycle.length)?.key;
  }

  /** Gives the keys back to the drawing. The field takes what was typed, and a popup around it closes. */
  leaveField(): void {
    this.focus = undefined;
    this.modal?.layer.dismiss?.();
  }

  /** If the next key is Tab, it moves the focus out of the drawing instead of selecting the next shape. */
  letTabLeave(): void {
    this.tabLeavesDrawing = true;
  }

  find(key: string | undefined): ShownControl | undefined {
    if (key === undefined) return undefined;
    const layers = this.reachable.filter(({ layer }) => key.startsWith(layer.id));
    return layers.flatMap(({ controls }) => controls).find((shown) => shown.key === key);
  }

  private get modal(): ShownLayer | undefined {
    return this.layers.findLast(({ layer }) => layer.modal);
  }

  private get scope(): string {
    return this.modal?.layer.id ?? BASE_SCOPE;
  }

  /** Returns the key of the control that is to have the focus, now that the layers have changed. */
  private resolveFocus(formerScope: string): string | undefined {
    let { focus } = this;
    if (this.scope !== formerScope) {
      this.focusByScope.set(formerScope, focus);
      focus = this.focusByScope.get(this.scope);
      this.pressed = undefined;
    }
    for (const scope of this.focusByScope.keys()) {
      const isOpen = scope === BASE_SCOPE || this.layers.some(({ layer }) => layer.id === scope && layer.modal);
      if (!isOpen) this.focusByScope.delete(scope);
    }
    const holder = this.reachable.findLast(({ layer }) => layer.holdsFocus)?.layer;
    if (holder?.holdsFocus) focus = controlKey(holder, holder.holdsFocus);
    if (this.find(focus)) return focus;
    const modal = this.modal?.layer;
    if (!modal) return undefined;
    return modal.focus ? controlKey(modal, modal.focus) : this.tabStops()[0]?.key;
  }

  private takeShortcut(input: ShortcutInput): boolean {
    const { key } = chordParts(input.chord);
    // Outside the drawing, Tab is the browser's.
    if (key === 'tab' && (this.focus !== undefined || this.tabLeavesDrawing)) {
      this.tabLeavesDrawing = false;
      return true;
    }
    // F6 must get past a panel that starts with a field.
    if (!this.isModal && (!this.isTyping || key === 'f6')) return false;
    input.claimed = !this.isTyping || NON_EDITING_CHORD.test(input.chord);
    return true;
  }

  private takeKey(input: KeyInput): boolean {
    const focused = this.find(this.focus);
    const { key, mod, alt } = input;
    // Enter on a radio button or a checkbox is for the dialog around it.
    const activates = key === ' ' || (key === 'Enter' && !['radio', 'checkbox'].includes(focused?.control.role ?? ''));
    if (activates && !mod && !alt && focused?.control.activate) {
      this.activate(focused.key);
      return true;
    }
    for (let shown = focused ?? this.modal?.controls[0]; shown; shown = shown.parent) {
      if (this.offerKey(shown, input)) return true;
    }
    if (key === 'Tab' && this.isModal) {
      const stops = this.tabStops();
      const index = stops.findIndex((stop) => stop.key === this.focus);
      const step = input.shift ? -1 : 1;
      this.focus = stops.at((index + step) % stops.length)?.key;
      return true;
    }
    if (key === 'Escape' && focused && !this.isModal) {
      this.focus = undefined;
      return true;
    }
    return false;
  }

  /** Returns whether the control took the key. */
  private offerKey({ control, layer }: ShownControl, input: KeyInput): boolean {
    const moveFocus: MoveFocus = (id) => {
      this.focus = id && controlKey(layer, id);
    };
    return !!control.key?.(input, moveFocus);
  }

  private takePointer({ type, at, button, clicks }: PointerInput): boolean {
    this.pointer = type === 'leave' ? undefined : at;
    const under = this.pointer && this.controlAt(at);
    const pressed = this.find(this.pressed);
    const isOverUi = !!under || !!this.layerAt(at);
    const isForUi = this.isModal || isOverUi || this.pressed !== undefined;
    if (under && under.key !== this.hover && type === 'move') under.control.enter?.();
    this.hover = under?.key;
    if (type === 'move') pressed?.control.drag?.(at, pressed.box, false);
    if (type === 'press') {
      this.usesKeyboard = false;
      this.tabLeavesDrawing = false;
      if (!isOverUi) this.modal?.layer.dismiss?.();
      this.focus = this.focusAfterPress(under);
      this.pressed = button === 'left' && !under?.control.disabled ? under?.key : undefined;
      if (this.pressed) under?.control.drag?.(at, under.box, true);
    }
    if (type === 'release') {
      this.pressed = undefined;
      pressed?.control.drop?.(true);
      const isClick = under && (under === pressed || (button === 'left' && under.control.catchesRelease));
      if (isClick && !under.control.disabled) under.control.activate?.(clicks);
    }
    return isForUi;
  }

  private focusAfterPress(under: ShownControl | undefined): string | undefined {
    if (this.isModal) return closestControl(under, ({ focusable }) => focusable)?.key ?? this.focus;
    // Only a text field takes the focus, since a click on a bar must leave the keys with the drawing.
    return under?.control.text && !under.control.disabled ? under.key : undefined;
  }

  private tabStops(): ShownControl[] {
    const controls = this.reachable.flatMap((shown) => shown.controls);
    return controls.filter(({ control }) => control.focusable === 'tab' && !control.disabled);
  }

  protected layerAt(at: Point): ShownLayer | undefined {
    return this.reachable.findLast(({ layer, root }) => !layer.passive && containsPoint(root.box, at));
  }

  protected controlAt(at: Point): ShownControl | undefined {
    for (const { layer, root, controls } of this.reachable.toReversed()) {
      if (!containsPoint(root.box, at)) continue;
      const hit = controls.findLast(({ box, control }) => isInteractive(control) && containsPoint(box, at));
      if (hit || !layer.passive) return hit;
    }
    return undefined;
  }

  private stateOf(key: string | undefined): ControlState {
    const is = (other: string | undefined): boolean => key !== undefined && key === other;
    const focused = is(this.focus);
    return { hovered: is(this.hover), pressed: is(this.pressed), focused, focusVisible: focused && this.usesKeyboard };
  }

  private draw(shown: ShownLayer, { view, box, children }: PlacedView, outer: ControlState): void {
    const { control } = view;
    const state = control && isInteractive(control) ? this.stateOf(controlKey(shown.layer, control.id)) : outer;
    view.draw?.(shown.list, box, state);
    for (const child of children) this.draw(shown, child, state);
  }
}

export function isInteractive({ activate, drag, grab, enter, wheel, text }: Control): boolean {
  return !!(activate ?? drag ?? grab ?? enter ?? wheel ?? text);
}

/** Returns the nearest control, from `start` outwards, that passes `test`. */
export function closestControl(
  start: ShownControl | undefined,
  test: (control: Control) => unknown,
): ShownControl | undefined {
  let shown = start;
  while (shown && !test(shown.control)) shown = shown.parent;
  return shown;
}

function layOutLayer(layer: UiLayer, screenWidth: number): ShownLayer {
  const size = sizeOf(layer.view, screenWidth);
  const { x, y } = layer.place(size);
  const root = layOut(layer.view, boxAt(Math.round(x), Math.round(y), size.width, size.height));
  const list = new DrawList({ x: root.box.left, y: root.box.top });
  return { layer, root, controls: controlsIn(root, layer), list };
}

function controlsIn({ view, box, children }: PlacedView, layer: UiLayer, parent?: ShownControl): ShownControl[] {
  const { control } = view;
  const own = control && { key: controlKey(layer, control.id), control, box, layer, parent };
  const inner = children.flatMap((child) => controlsIn(child, layer, own ?? parent));
  return own ? [own, ...inner] : inner;
}
