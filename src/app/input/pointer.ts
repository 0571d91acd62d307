import type { Input, PointerInput } from '../../editor/input';
import type { Modifiers } from '../../editor/tool';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import type { Host } from '../host';
import { Contacts } from './contacts';

const DOUBLE_CLICK_MS = 450;
const DOUBLE_CLICK_DISTANCE = 5;
const DOUBLE_TAP_DISTANCE = 16;
const LONG_PRESS_MS = 550;
const LONG_PRESS_DISTANCE = 8;
/** Pixels for each of a wheel event's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 32, 600];
/** The bit of `buttons` for each `button`. */
const BUTTON_BITS = [1, 4, 2, 8, 16, 32];

export function modifiersOf({ shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent | MouseEvent): Modifiers {
  return { shift: shiftKey, mod: ctrlKey || metaKey, alt: altKey };
}

function isField({ target }: Event): boolean {
  return target instanceof HTMLInputElement;
}

/** While another button is held, the browser reports a button's release as a move. */
function isRelease(event: PointerEvent, button: number): boolean {
  return event.button === button && event.buttons !== 0 && (event.buttons & BUTTON_BITS[button]) === 0;
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Turns the mouse, pen, fingers and wheel on `host` into input. A long press is a right click wherever `hasMenu`. */
export function listenToPointer(host: Host, receive: (input: Input) => void, hasMenu: (at: Point) => boolean): void {
  const { element, canvas, signal } = host;
  const pointOf = (event: MouseEvent): Point => host.pointOf(event);
  const contacts = new Contacts();
  let pressedField = false;
  let longPress: ReturnType<typeof setTimeout> | undefined;
  /** The pointer whose long press opened a menu. It has no more to say until it is lifted. */
  let spent: number | undefined;
  let last = { at: { x: 0, y: 0 }, time: -Infinity, clicks: 0 };

  const owns = (event: PointerEvent): boolean => contacts.owner?.id === event.pointerId;
  const send = (type: PointerInput['type'], event: PointerEvent): void => {
    const pressed = contacts.owner?.button;
    const button = pressed === 1 ? 'middle' : pressed === 2 ? 'right' : 'left';
    const touch = event.pointerType === 'touch' || event.pointerType === 'pen';
    if (event.pointerId === spent) return;
    receive({ type, at: pointOf(event), button, clicks: last.clicks, touch, ...modifiersOf(event) });
  };
  const openMenu = (event: PointerEvent): void => {
    spent = event.pointerId;
    receive({ type: 'interrupt' });
    receive({ type: 'press', at: pointOf(event), button: 'right', clicks: 1, touch: true, ...modifiersOf(event) });
  };
  const lift = (event: PointerEvent): void => {
    if (owns(event)) {
      clearTimeout(longPress);
      if (event.type === 'pointercancel') receive({ type: 'interrupt' });
      else send('release', event);
      spent = undefined;
    }
    contacts.remove(event.pointerId);
  };

  element.addEventListener('pointerdown', (event) => {
    const at = pointOf(event);
    const isFinger = event.pointerType === 'touch';
    const arrival = contacts.add({ id: event.pointerId, isFinger, button: event.button, at });
    if (arrival === 'is ignored') return;
    clearTimeout(longPress);
    spent = undefined;
    if (arrival !== 'presses') {
      last.time = -Infinity;
      receive({ type: 'interrupt' });
    }
    if (arrival === 'pinches') return;
    const reach = isFinger ? DOUBLE_TAP_DISTANCE : DOUBLE_CLICK_DISTANCE;
    const repeats = event.timeStamp - last.time < DOUBLE_CLICK_MS && distance(at, last.at) < reach;
    last = { at, time: event.timeStamp, clicks: repeats ? last.clicks + 1 : 1 };
    // A text field's input does its own selecting. Everything else keeps the pointer even outside the window.
    pressedField = isField(event);
    if (!pressedField) {
      host.takeFocus();
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    }
    if (event.pointerType !== 'mouse' && hasMenu(at)) longPress = setTimeout(() => openMenu(event), LONG_PRESS_MS);
    send('press', event);
  });
  element.addEventListener('pointermove', (event) => {
    const at = pointOf(event);
    const pinch = contacts.move(event.pointerId, at);
    if (pinch) return receive(pinch);
    // A touch that rests while a pen hovers is a palm, and wants no menu.
    if (event.pointerType === 'pen' && contacts.owner?.isFinger) clearTimeout(longPress);
    const isHovering = contacts.isIdle && event.pointerType !== 'touch';
    if (!owns(event) && !isHovering) return;
    if (contacts.owner && isRelease(event, contacts.owner.button)) return lift(event);
    if (distance(at, last.at) >= DOUBLE_CLICK_DISTANCE) last.time = -Infinity;
    if (distance(at, last.at) >= LONG_PRESS_DISTANCE) clearTimeout(longPress);
    send('move', event);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, lift);
    // A press in a text field is not captured, so it can end outside the element.
    window.addEventListener(type, (event) => contacts.remove(event.pointerId), { signal });
  }
  element.addEventListener('pointerleave', (event) => {
    if (contacts.isIdle || owns(event)) send('leave', event);
  });
  const letGo = (): void => {
    clearTimeout(longPress);
    spent = undefined;
    contacts.clear();
    receive({ type: 'interrupt' });
  };
  window.addEventListener('blur', letGo, { signal });
  host.onDispose(() => clearTimeout(longPress));

  // The focus model decides who has the focus, and the middle and right buttons are the editor's. A tap's mouse events
  // come late, and must not land in a field that the tap itself has brought under the finger.
  element.addEventListener('mousedown', (event) => (isField(event) && pressedField) || event.preventDefault());
  element.addEventListener('contextmenu', (event) => isField(event) || event.preventDefault());
  // On Linux, letting go of the middle button would paste.
  element.addEventListener('mouseup', (event) => event.button === 1 && !isField(event) && event.preventDefault());
  element.addEventListener('wheel', (event) => receive(wheelInput(event, pointOf(event))), { passive: false });
}

function wheelInput(event: WheelEvent, at: Point): Input {
  event.preventDefault();
  const unit = WHEEL_UNITS[event.deltaMode];
  const x = -event.deltaX * unit;
  const y = -event.deltaY * unit;
  if (modifiersOf(event).mod) {
    return {
      type: 'wheel',
      at,
      pan: { x: 0, y: 0 },
      zoom: zoomFor(y),
    };
  }
  return { type: 'wheel', at, pan: event.shiftKey && x === 0 ? { x: y, y: 0 } : { x, y }, zoom: 1 };
}

/** A touchpad's pinch sends small steps, which count in full. A mouse sends about 100 a notch, which counts a quarter. */
function zoomFor(pixels: number): number {
  const size = Math.abs(pixels);
  return Math.exp((Math.sign(pixels) * clamp(size / 4, Math.min(size, 25), 150)) / 100);
}
