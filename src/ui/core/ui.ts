import type { Input, KeyInput, PointerInput, ShortcutInput } from '../../editor/input';
import { chordParts } from '../../editor/keys/key-map';
import { boxAt, containsPoint, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { DrawList } from './draw-list';
import { layOut, sizeOf, type Placed } from './layout';
import type { Control, ControlState, UiLayer } from './view';

/** A control as it stands in this frame. */
export interface ShownControl {
  /** The layer's id and the control's. */
  readonly key: string;
  readonly control: Control;
  readonly box: Box;
  readonly layer: UiLayer;
  readonly parent?: ShownControl;
}

export interface ShownLayer {
  readonly layer: UiLayer;
  readonly root: Placed;
  /** In reading order. */
  readonly controls: readonly ShownControl[];
  readonly list: DrawList;
}

export function keyOf(layer: UiLayer, id: string): string {
  return `${layer.id}/${id}`;
}

/** Chords that mean nothing to a text field. The browser must not get them either: it would save or print the page. */
export const FOREIGN_TO_FIELDS = /^mod\+[^acvxyz]$/;

/** Lays out and draws each frame's layers, and gives input to the controls of the last frame. The one focus model. */
export class Ui {
  layers: readonly ShownLayer[] = [];
  /** Keys of controls. */
  hover?: string;
  private focusKey?: string;
  /** The control that was last told that it has the focus. */
  private focusHolder?: ShownControl;
  private pressed?: string;
  private pointer?: Point;
  private usesKeyboard = false;
  private tabLeaves = false;
  /** Who had the focus in each modal layer, and under them all (''), so that it can return. */
  private readonly lastFocus = new Map<string, string | undefined>();

  /** With no control focused, the drawing is. */
  get focus(): string | undefined {
    return this.focusKey;
  }

  set focus(key: string | undefined) {
    const former = this.focusHolder;
    const next = this.find(key);
    this.focusKey = key;
    this.focusHolder = next;
    if (former?.key === next?.key && former?.control.text === next?.control.text) return;
    former?.control.blur?.();
    next?.control.focus?.();
    if (next) around(next.parent, ({ reveal }) => reveal)?.control.reveal?.(next.box);
  }

  /** A text field has the focus, so keys are text and not commands. */
  get isTyping(): boolean {
    return !!this.focusHolder?.control.text;
  }

  get isModal(): boolean {
    return this.modal !== undefined;
  }

  /** The layers that input can reach: the top modal one and those above it, or all. */
  get reachable(): readonly ShownLayer[] {
    return this.layers.slice(
      Math.max(
        0,
        this.layers.findLastIndex(({ layer }) => layer.modal),
      ),
    );
  }

  /** Nothing, where the pointer is over the drawing. */
  get cursor(): string | undefined {
    const covered = this.isModal || (this.pointer && this.layerAt(this.pointer));
    return this.find(this.pressed ?? this.hover)?.control.cursor ?? (covered ? 'default' : undefined);
  }

  /** `layers` are back to front. One that the last frame showed too stays just as it was. */
  show(layers: readonly UiLayer[], screenWidth: number): void {
    const formerScope = this.modal?.layer.id ?? '';
    const former = this.layers;
    this.layers = layers.map((layer) => {
      const kept = former.find((shown) => shown.layer === layer);
      if (kept) return kept;
      const size = sizeOf(layer.view, screenWidth);
      const { x, y } = layer.place(size);
      const root = layOut(layer.view, boxAt(Math.round(x), Math.round(y), size.width, size.height));
      return {
        layer,
        root,
        controls: controlsIn(root, layer),
        list: new DrawList({ x: root.box.left, y: root.box.top }),
      };
    });
    this.focus = this.settledFocus(formerScope);
    this.hover = this.pointer && this.controlAt(this.pointer)?.key;
    for (const shown of this.layers) if (!former.includes(shown)) this.draw(shown, shown.root, this.stateOf(undefined));
  }

  /** Says whether the input was for the interface, and so is not for the drawing. */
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
        this.tabLeaves &&= input.key === 'Tab' || input.key === 'Shift';
        input.claimed = this.takeKey(input);
        return input.claimed || this.isModal || this.isTyping;
      case 'shortcut':
        return this.takeShortcut(input);
      case 'wheel':
        around(this.controlAt(input.at), ({ wheel }) => wheel)?.control.wheel?.(-input.pan.y);
        return this.isModal;
      default:
        return this.takePointer(input);
    }
  }

  /** Enter, Space, or a screen reader's click. */
  activate(key: string): void {
    const control = this.find(key)?.control;
    if (!control?.disabled) control?.activate?.(0);
  }

  /** Goes round the drawing and the layers that Tab stops in. */
  focusNextLayer(step: 1 | -1): void {
    const firsts = this.tabStops().filter(({ layer }, i, stops) => layer !== stops[i - 1]?.layer);
    const at = firsts.findIndex(({ layer }) => layer.id === this.focusHolder?.layer.id) + 1;
    this.focus = [undefined, ...firsts].at((at + step) % (firsts.length + 1))?.key;
  }

  /** Gives the keys back to the drawing. The field takes what was typed, and a popup around it closes. */
  leaveField(): void {
    this.focus = undefined;
    this.modal?.layer.dismiss?.();
  }

  /** If the next key is Tab, it leaves the drawing and does not walk through it. */
  letTabLeave(): void {
    this.tabLeaves = true;
  }

  find(key: string | undefined): ShownControl | undefined {
    if (key === undefined) return undefined;
    const layers = this.reachable.filter(({ layer }) => key.startsWith(layer.id));
    return layers.flatMap(({ controls }) => controls).find((shown) => shown.key === key);
  }

  private get modal(): ShownLayer | undefined {
    return this.layers.findLast(({ layer }) => layer.modal);
  }

  private settledFocus(formerScope: string): string | undefined {
    const modal = this.modal?.layer;
    let { focus } = this;
    if ((modal?.id ?? '') !== formerScope) {
      this.lastFocus.set(formerScope, focus);
      focus = this.lastFocus.get(modal?.id ?? '');
      this.pressed = undefined;
    }
    for (const id of this.lastFocus.keys()) {
      if (id && !this.layers.some(({ layer }) => layer.id === id && layer.modal)) this.lastFocus.delete(id);
    }
    const holder = this.reachable.findLast(({ layer }) => layer.holdsFocus)?.layer;
    if (holder) focus = keyOf(holder, holder.holdsFocus!);
    if (this.find(focus)) return focus;
    return modal && (modal.focus ? keyOf(modal, modal.focus) : this.tabStops()[0]?.key);
  }

  private takeShortcut(input: ShortcutInput): boolean {
    const { key } = chordParts(input.chord);
    // Outside the drawing, Tab is the browser's.
    if (key === 'tab' && (this.focus !== undefined || this.tabLeaves)) {
      this.tabLeaves = false;
      return true;
    }
    // F6 must get past a panel that starts with a field.
    if (!this.isModal && (!this.isTyping || key === 'f6')) return false;
    input.claimed = !this.isTyping || FOREIGN_TO_FIELDS.test(input.chord);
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
    const takes = (shown: ShownControl): boolean =>
      !!shown.control.key?.(input, (id) => (this.focus = id && keyOf(shown.layer, id)));
    for (let shown = focused ?? this.modal?.controls[0]; shown; shown = shown.parent) if (takes(shown)) return true;
    if (key === 'Tab' && this.isModal) {
      const stops = this.tabStops();
      const at = stops.findIndex((stop) => stop.key === this.focus);
      this.focus = stops.at((at + (input.shift ? -1 : 1)) % stops.length)?.key;
      return true;
    }
    if (key === 'Escape' && focused && !this.isModal) {
      this.focus = undefined;
      return true;
    }
    return false;
  }

  private takePointer({ type, at, button, clicks }: PointerInput): boolean {
    this.pointer = type === 'leave' ? undefined : at;
    const under = this.pointer && this.controlAt(at);
    const held = this.find(this.pressed);
    const isOver = !!under || !!this.layerAt(at);
    const isOurs = this.isModal || isOver || this.pressed !== undefined;
    if (under && under.key !== this.hover && type === 'move') under.control.enter?.();
    this.hover = under?.key;
    if (type === 'move') held?.control.drag?.(at, held.box, false);
    if (type === 'press') {
      this.usesKeyboard = this.tabLeaves = false;
      if (!isOver) this.modal?.layer.dismiss?.();
      // A click on a bar must leave the keys with the drawing.
      if (this.isModal) this.focus = around(under, ({ focusable }) => focusable)?.key ?? this.focus;
      else this.focus = under?.control.text && !under.control.disabled ? under.key : undefined;
      this.pressed = button === 'left' && !under?.control.disabled ? under?.key : undefined;
      if (this.pressed) under?.control.drag?.(at, under.box, true);
    }
    if (type === 'release') {
      this.pressed = undefined;
      held?.control.drop?.(true);
      const isClick = under && (under === held || (button === 'left' && under.control.catchesRelease));
      if (isClick && !under.control.disabled) under.control.activate?.(clicks);
    }
    return isOurs;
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

  private draw(shown: ShownLayer, { view, box, children }: Placed, outer: ControlState): void {
    const { control } = view;
    const state = control && isInteractive(control) ? this.stateOf(keyOf(shown.layer, control.id)) : outer;
    view.draw?.(shown.list, box, state);
    for (const child of children) this.draw(shown, child, state);
  }
}

export function isInteractive({ activate, drag, grab, enter, wheel, text }: Control): boolean {
  return !!(activate ?? drag ?? grab ?? enter ?? wheel ?? text);
}

/** The nearest control, from `shown` outwards, that has something. */
export function around(shown: ShownControl | undefined, has: (control: Control) => unknown): ShownControl | undefined {
  while (shown && !has(shown.control)) shown = shown.parent;
  return shown;
}

function controlsIn(
  { view: { control }, box, children }: Placed,
  layer: UiLayer,
  parent?: ShownControl,
): ShownControl[] {
  const own = control && { key: keyOf(layer, control.id), control, box, layer, parent };
  return [...(own ? [own] : []), ...children.flatMap((child) => controlsIn(child, layer, own ?? parent))];
}
