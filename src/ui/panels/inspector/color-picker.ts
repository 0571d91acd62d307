import { formatHex, hsv } from 'culori';
import type { KeyInput } from '../../../editor/input';
import type { Property } from '../../../editor/properties/property';
import type { Reading } from '../../../editor/properties/selection-summary';
import { boxAt, centerOf, grow, heightOf, widthOf, type Box } from '../../../geometry/box';
import type { Point } from '../../../geometry/point';
import { clamp } from '../../../geometry/rounding';
import type { DrawList } from '../../core/draw-list';
import { colors } from '../../core/theme';
import type { Control, UiLayer, View } from '../../core/view';
import { ARROW_KEYS, button, column, errorMessage, drawCard, drawFocusRing, row } from '../../widgets/basic';
import { inRows } from '../../widgets/radio-group';
import { CELL_HEIGHT, drawOutline } from './cell';
import { placeUnder } from './choice';
import { field } from './field';
import type { Form, Popup } from './form';
import { COLORS } from './notations';
import { drawSwatch } from './swatch';

/** These are the colours of idraw's colour menu. */
const SWATCHES = Object.entries({
  Black: '#000000',
  Brown: '#a52a2a',
  Red: '#ff0000',
  Orange: '#ffa500',
  Yellow: '#ffff00',
  Green: '#00ff00',
  Blue: '#0000ff',
  Indigo: '#4b0082',
  Violet: '#ee82ee',
  White: '#ffffff',
  'Light gray': '#c3c3c3',
  'Dark gray': '#808080',
});
const HUES = ['#ff0000', '#ffff00', '#00ff00', '#00ffff', '#0000ff', '#ff00ff', '#ff0000'];
/** An arrow key moves a slider by this share of its length, or with Shift by the large step. */
const KEY_STEP = 0.01;
const LARGE_KEY_STEP = 0.1;

/** Hue, saturation and value, each from 0 to 1. */
interface Hsv {
  readonly h: number;
  readonly s: number;
  readonly v: number;
}

/** A paint as its hex digits, with a swatch that opens the picker. */
export function colorField(form: Form, property: Property<string>, name: string): View | undefined {
  const id = `${name} picker`;
  const before: View = {
    width: CELL_HEIGHT,
    height: CELL_HEIGHT,
    control: {
      id,
      role: 'button',
      name: id,
      focusable: 'tab',
      aria: { haspopup: 'dialog', expanded: form.popup?.property === property },
      activate: () => {
        form.popup = new ColorPicker(form, property, id);
      },
    },
    draw(list, box, { focused }) {
      form.boxes.set(id, box);
      drawSwatch(list, grow(box, -7), form.read(property));
      if (focused) drawOutline(list, box);
    },
  };
  return field(form, property, COLORS, { name, before });
}

/** A drag is one undo step, and so is a run of arrow keys. */
class ColorPicker implements Popup {
  /** The colour is kept apart from the paint, since a grey paint has no hue for the slider to show. */
  private color: Hsv = { h: 0, s: 0, v: 0 };
  /** The property's value in the last frame. */
  private lastPaint: Reading<string>;

  constructor(
    private readonly form: Form,
    readonly property: Property<string>,
    private readonly name: string,
  ) {}

  layer(screen: Box): UiLayer {
    const { form, property, name } = this;
    this.syncWith(form.read(property));
    const hex = field(form, property, COLORS, { name: 'Hex', caption: 'Hex', onDone: () => this.close() });
    const none = { ...button('None', () => form.set(property, 'none')), height: CELL_HEIGHT };
    const swatches = SWATCHES.map(([colorName, color]) => this.swatch(colorName, color));
    return {
      id: 'picker',
      modal: true,
      raised: true,
      place: placeUnder(form.boxes.get(name) ?? screen, screen),
      dismiss: () => this.close(),
      view: {
        ...column(
          10,
          this.saturationSquare(),
          this.hueBar(),
          row(8, { ...hex, grow: true }, none),
          errorMessage(form.error?.message ?? ''),
          column(6, ...inRows(swatches, 6, 6)),
        ),
        width: 222,
        padding: [12, 12],
        draw: drawCard,
        control: { id: 'picker', role: 'dialog', name, aria: { modal: true }, key: (input) => this.takeKey(input) },
      },
    };
  }

  private get hex(): string {
    return formatHex({ ...this.color, mode: 'hsv', h: this.color.h * 360 });
  }

  /** Moves the sliders to the paint, if something other than the sliders has changed it. */
  private syncWith(paint: Reading<string>): void {
    const isNew = paint !== this.lastPaint && paint !== this.hex;
    this.lastPaint = paint;
    if (!isNew || typeof paint !== 'string') return;
    const color = hsv(paint);
    if (color) this.color = { h: color.h === undefined ? this.color.h : color.h / 360, s: color.s, v: color.v };
  }

  private saturationSquare(): View {
    const { h, s, v } = this.color;
    const saturation = Math.round(s * 100);
    const brightness = Math.round(v * 100);
    const aria = { valuenow: saturation, valuetext: `Saturation ${saturation}%, brightness ${brightness}%` };
    return {
      height: 132,
      control: {
        ...this.slider('Saturation and brightness', { x: s, y: 1 - v }, ({ x, y }) => ({ s: x, v: 1 - y })),
        aria,
      },
      draw: (list, box, state) => {
        list.gradient(box, ['#ffffff', formatHex({ mode: 'hsv', h: h * 360, s: 1, v: 1 })], 4);
        list.gradient(box, ['#00000000', '#000000'], 4, true);
        drawFocusRing(list, box, state, 4);
        drawThumb(list, { x: box.left + s * widthOf(box), y: box.bottom - v * heightOf(box) }, this.hex);
      },
    };
  }

  private hueBar(): View {
    const { h } = this.color;
    return {
      height: 12,
      control: {
        ...this.slider('Hue', { x: h, y: 0 }, ({ x }) => ({ h: x })),
        aria: { valuenow: Math.round(h * 360), valuemax: 360 },
      },
      draw(list, box, state) {
        list.gradient(box, HUES, 6);
        drawFocusRing(list, box, state);
        const pure = formatHex({ mode: 'hsv', h: h * 360, s: 1, v: 1 });
        drawThumb(list, { x: box.left + h * widthOf(box), y: centerOf(box).y }, pure);
      },
    };
  }

  /** Points are shares of the control's width and height. */
  private slider(name: string, thumb: Point, partsAt: (point: Point) => Partial<Hsv>): Control {
    const { form } = this;
    const moveTo = (x: number, y: number): void => {
      this.color = { ...this.color, ...partsAt({ x: clamp(x, 0, 1), y: clamp(y, 0, 1) }) };
      const { hex } = this;
      form.preview(this.property, () => hex);
    };
    return {
      id: name,
      role: 'slider',
      name,
      focusable: 'tab',
      drag: ({ x, y }, box) => moveTo((x - box.left) / widthOf(box), (y - box.top) / heightOf(box)),
      drop: (completed) => (completed ? form.finish() : form.revert()),
      blur: () => form.finish(),
      key({ key, shift }) {
        const arrow = ARROW_KEYS[key];
        const step = shift ? LARGE_KEY_STEP : KEY_STEP;
        if (arrow) moveTo(thumb.x + arrow.x * step, thumb.y + arrow.y * step);
        return !!arrow;
      },
    };
  }

  private swatch(name: string, color: string): View {
    const isChosen = this.lastPaint === color;
    return {
      width: 28,
      height: 22,
      control: {
        id: name,
        role: 'button',
        name,
        focusable: 'tab',
        aria: { pressed: isChosen },
        activate: () => this.form.set(this.property, color),
      },
      draw(list, box, state) {
        drawSwatch(list, box, color);
        if (isChosen || state.hovered) {
          list.box(grow(box, 2), { border: isChosen ? colors.accent : colors.muted, radius: 5 });
        }
        drawFocusRing(list, box, state, 3);
      },
    };
  }

  private takeKey({ key, mod, shift }: KeyInput): boolean {
    if (key === 'Escape') this.form.revert();
    if (key === 'Escape' || key === 'Enter') {
      this.close();
    } else if (mod && key.toLowerCase() === 'z') {
      this.form.finish();
      this.form.editor.runFromUi(shift ? 'edit.redo' : 'edit.undo');
    } else {
      return false;
    }
    return true;
  }

  private close(): void {
    this.form.finish();
    this.form.popup = undefined;
  }
}

/** Draws a slider's thumb in white inside a dark edge, so that it shows on any colour. */
function drawThumb(list: DrawList, { x, y }: Point, fill: string): void {
  const box = grow(boxAt(x, y, 0, 0), 7);
  list.box(grow(box, 1), { border: '#00000055', radius: 8 });
  list.box(box, { fill, border: '#ffffff', borderWidth: 2, radius: 7 });
}
