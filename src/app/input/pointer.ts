import type { Input, PointerInput } from '../../editor/input';
import type { Modifiers } from '../../editor/tool';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import { distance } from '../../geometry/vector';
import type { Host } from '../host';
import { Contacts } from './contacts';

const DOUBLE_CLICK_MS = 450;
const DOUBLE_CLICK_DISTANCE = 5;
const DOUBLE_TAP_DISTANCE = 16;
const LONG_PRESS_MS = 550;
const LONG_PRESS_DISTANCE = 8;
/** A wheel event zooms by its pixels in full up to this many, and by at most `MAX_ZOOM_STEP`. */
const MAX_PINCH_STEP = 25;
const MAX_ZOOM_STEP = 150;
/** Pixels for each of a wheel event's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 32, 600];
/** The DOM's numbers for the mouse's buttons. */
const MIDDLE_BUTTON = 1;
const RIGHT_BUTTON = 2;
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

function buttonName(button: number | undefined): PointerInput['button'] {
  if (button === MIDDLE_BUTTON) return 'middle';
  return button === RIGHT_BUTTON ? 'right' : 'left';
}

/** Turns the mouse, pen, fingers and wheel on `host` into input. A long press is a right click wherever `hasMenu`. */
export function listenToPointer(host: Host, receive: (input: Input) => void, hasMenu: (at: Point) => boolean): void {
  const { element, canvas, signal } = host;
  const pointOf = (event: MouseEvent): Point => host.pointOf(event);
  const contacts = new Contacts();
  let pressedField = false;
  let longPress: ReturnType<typeof setTimeout> | undefined;
  /** The id of the pointer whose long press opened a menu. Its events are ignored until `pointerup`. */
  let menuPointerId: number | undefined;
  let lastPress = { at: { x: 0, y: 0 }, time: -Infinity, clicks: 0 };

  const owns = (event: PointerEvent): boolean => contacts.owner?.id === event.pointerId;
  const send = (type: PointerInput['type'], event: PointerEvent): void => {
    if (event.pointerId === menuPointerId) return;
    const button = buttonName(contacts.owner?.button);
    const touch = event.pointerType === 'touch' || event.pointerType === 'pen';
    receive({ type, at: pointOf(event), button, clicks: lastPress.clicks, touch, ...modifiersOf(event) });
  };
  const openMenu = (event: PointerEvent): void => {
    menuPointerId = event.pointerId;
    receive({ type: 'interrupt' });
    receive({ type: 'press', at: pointOf(event), button: 'right', clicks: 1, touch: true, ...modifiersOf(event) });
  };
  const release = (event: PointerEvent): void => {
    if (owns(event)) {
      clearTimeout(longPress);
      if (event.type === 'pointercancel') receive({ type: 'interrupt' });
      else send('release', event);
      menuPointerId = undefined;
    }
    contacts.remove(event.pointerId);
  };

  element.addEventListener('pointerdown', (event) => {
    const at = pointOf(event);
    const isFinger = event.pointerType === 'touch';
    const effect = contacts.add({ id: event.pointerId, isFinger, button: event.button, at });
    if (effect === 'ignore') return;
    clearTimeout(longPress);
    menuPointerId = undefined;
    if (effect !== 'press') {
      lastPress.time = -Infinity;
      receive({ type: 'interrupt' });
    }
    if (effect === 'pinch') return;
    const tolerance = isFinger ? DOUBLE_TAP_DISTANCE : DOUBLE_CLICK_DISTANCE;
    const repeats = event.timeStamp - lastPress.time < DOUBLE_CLICK_MS && distance(at, lastPress.at) < tolerance;
    lastPress = { at, time: event.timeStamp, clicks: repeats ? lastPress.clicks + 1 : 1 };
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
    if (contacts.owner && isRelease(event, contacts.owner.button)) return release(event);
    if (distance(at, lastPress.at) >= DOUBLE_CLICK_DISTANCE) lastPress.time = -Infinity;
    if (distance(at, lastPress.at) >= LONG_PRESS_DISTANCE) clearTimeout(longPress);
    send('move', event);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, release);
    // A press in a text field is not captured, so it can end outside the element.
    window.addEventListener(type, (event) => contacts.remove(event.pointerId), { signal });
  }
  element.addEventListener('pointerleave', (event) => {
    if (contacts.isIdle || owns(event)) send('leave', event);
  });
  const interrupt = (): void => {
    clearTimeout(longPress);
    menuPointerId = undefined;
    contacts.clear();
    receive({ type: 'interrupt' });
  };
  window.addEventListener('blur', interrupt, { signal });
  host.onDispose(() => clearTimeout(longPress));

  // The focus model decides who has the focus, and the middle and right buttons are the editor's. A tap's mouse events
  // come late, and must not land in a field that the tap itself has brought under the finger.
  element.addEventListener('mousedown', (event) => {
    if (!isField(event) || !pressedField) event.preventDefault();
  });
  element.addEventListener('contextmenu', (event) => {
    if (!isField(event)) event.preventDefault();
  });
  // On Linux, releasing the middle button would paste.
  element.addEventListener('mouseup', (event) => {
    if (event.button === MIDDLE_BUTTON && !isField(event)) event.preventDefault();
  });
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    receive(wheelInput(event, pointOf(event)));
  };
  element.addEventListener('wheel', onWheel, { passive: false });
}

function wheelInput(event: WheelEvent, at: Point): Input {
  const unit = WHEEL_UNITS[event.deltaMode];
  const x = -event.deltaX * unit;
  const y = -event.deltaY * unit;
  if (modifiersOf(event).mod) return { type: 'wheel', at, pan: { x: 0, y: 0 }, zoom: zoomFor(y) };
  return { type: 'wheel', at, pan: event.shiftKey && x === 0 ? { x: y, y: 0 } : { x, y }, zoom: 1 };
}

/** A touchpad's pinch sends small steps, which count in full. A mouse sends about 100 a notch, which counts a quarter. */
function zoomFor(pixels: number): number {
  const size = Math.abs(pixels);
  const percent = clamp(size / 4, Math.min(size, MAX_PINCH_STEP), MAX_ZOOM_STEP);
  return Math.exp((Math.sign(pixels) * percent) / 100);
}
