import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { listenToPointer } from '../../../src/app/input/pointer';
import { seeded } from '../support/seed';

vi.stubGlobal('HTMLInputElement', class {});

const PEN = { pointerId: 1, pointerType: 'pen' };
const MOUSE = { pointerId: 2, pointerType: 'mouse' };
const FINGER = { pointerId: 3, pointerType: 'touch' };
const PALM = { pointerId: 4, pointerType: 'touch' };

/** Returns the input that the events make. Each is a type, a pointer, an x and any other fields. */
function inputFrom(events) {
  vi.stubGlobal('window', new EventTarget());
  const host = { element: new EventTarget(), pointOf: ({ x }) => ({ x, y: 0 }), takeFocus() {}, onDispose() {} };
  const inputs = [];
  listenToPointer(
    host,
    (input) => inputs.push(input),
    () => false,
  );
  for (const [type, pointer, x, fields] of events) {
    const buttons = { button: type === 'move' ? -1 : 0, buttons: type === 'up' ? 0 : 1 };
    host.element.dispatchEvent(Object.assign(new Event(`pointer${type}`), { ...pointer, ...buttons, x, ...fields }));
  }
  return inputs;
}

const story = (events) => inputFrom(events).map(({ type, at }) => (at ? `${type} ${at.x}` : type));

test('whatever other pointers do during a drag, the drag is as it would be without them', () => {
  const intrusion = (others) =>
    fc.tuple(fc.constantFrom('down', 'move', 'up', 'cancel', 'leave'), fc.constantFrom(...others), fc.nat(900));
  // Only a pen or a mouse outranks a finger.
  const cases = [
    [PEN, [MOUSE, FINGER, PALM]],
    [MOUSE, [PEN, FINGER, PALM]],
    [FINGER, [PALM]],
  ].map(([owner, others]) => fc.tuple(fc.constant(owner), fc.array(intrusion(others)), fc.array(intrusion(others))));
  const isUndisturbed = ([owner, early, late]) => {
    const start = [
      ['down', owner, 0],
      ['move', owner, 50],
    ];
    const events = [...start, ...early, ['move', owner, 70], ...late, ['up', owner, 90]];
    expect(story(events)).toEqual(['press 0', 'move 50', 'move 70', 'release 90']);
  };
  fc.assert(fc.property(fc.oneof(...cases), isUndisturbed), seeded(1));
});

test('a pen takes over from a palm that landed first, which stays out of it afterwards', () => {
  const events = [
    ['down', PALM, 500],
    ['down', PEN, 0],
    ['move', PALM, 520],
    ['up', PEN, 40],
    ['move', PALM, 540],
    ['up', PALM, 540],
  ];
  expect(story(events)).toEqual(['press 500', 'interrupt', 'press 0', 'release 40']);
});

test('a drag ends with the button that began it', () => {
  const events = [
    ['down', MOUSE, 0],
    ['move', MOUSE, 10, { button: 2, buttons: 3 }],
    ['move', MOUSE, 20, { button: 0, buttons: 2 }],
    ['up', MOUSE, 30, { button: 2 }],
  ];
  expect(story(events)).toEqual(['press 0', 'move 10', 'release 20']);
  expect(new Set(inputFrom(events).map(({ button }) => button))).toEqual(new Set(['left']));
});

test('two fingers pan and zoom, and a third changes nothing', () => {
  const third = { pointerId: 5, pointerType: 'touch' };
  const inputs = inputFrom([
    ['down', FINGER, 90],
    ['move', FINGER, 100],
    ['down', PALM, 200],
    ['down', third, 700],
    ['move', third, 800],
    ['move', PALM, 300],
    ['up', PALM, 300],
    ['move', FINGER, 0],
    ['up', FINGER, 0],
  ]);
  expect(inputs.slice(2)).toEqual([
    { type: 'interrupt' },
    { type: 'wheel', at: { x: 200, y: 0 }, pan: { x: 50, y: 0 }, zoom: 2 },
  ]);
});
