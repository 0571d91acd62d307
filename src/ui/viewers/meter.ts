import { widthOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { UiLayer, View } from '../core/view';
import { column, drawCard, label, row, SPACER } from '../widgets/basic';

/** The statistics cover this many frames. */
const FRAMES = 60;
/** Numbers that changed in every frame could not be read, and painting them would add to the times that they show. */
const REFRESH_MS = 250;
/** A bar of full width stands for a whole frame at 60 a second. */
const FULL_MS = 1000 / 60;
/** With fewer frames than this, the table is refreshed in every frame. */
const MIN_SAMPLES = 4;
const WIDTH = 236;
const NUMBER_WIDTH = 42;

/** Shows how long each system took in the latest frames. It asks for no frame itself, so an idle editor stays idle. */
export class Meter {
  isOn = false;
  /** For each system, the milliseconds that it took in each frame, oldest first. */
  private readonly times = new Map<string, number[]>();
  private shown?: { readonly view: View; readonly at: number };

  toggle(): void {
    this.isOn = !this.isOn;
    this.times.clear();
    this.shown = undefined;
  }

  /** Runs `work`, and counts its time towards `system`. */
  time(system: string, work: () => void): void {
    if (!this.isOn) return work();
    const start = performance.now();
    work();
    const elapsed = performance.now() - start;
    const earlier = this.times.get(system) ?? [];
    this.times.set(system, [...earlier, elapsed].slice(-FRAMES));
  }

  /** Returns the table, in the top right corner of `area`, if the meter is on. */
  layers(area: Box): UiLayer[] {
    if (!this.isOn) return [];
    const now = performance.now();
    const [firstTimes = []] = this.times.values();
    const isFilling = firstTimes.length < MIN_SAMPLES;
    if (!this.shown || isFilling || now - this.shown.at >= REFRESH_MS) this.shown = { view: this.table(), at: now };
    const place = { x: area.right - WIDTH - sizes.margin, y: area.top + sizes.margin };
    return [{ id: 'meter', view: this.shown.view, passive: true, raised: true, place: () => place }];
  }

  private table(): View {
    const all = [...this.times.values()];
    const totals = Array.from({ length: Math.min(...all.map(({ length }) => length), FRAMES) }, (_, i) =>
      all.reduce((sum, times) => sum + times.at(-1 - i)!, 0),
    );
    return {
      ...column(
        1,
        line(['System (ms)', 'Mean', 'Worst'], colors.muted),
        ...[...this.times].map(([system, times]) => timesRow(system, times)),
        timesRow('Whole frame', totals),
      ),
      width: WIDTH,
      padding: [8, 8],
      draw: drawCard,
      control: { id: 'meter', role: 'group', name: 'Frame meter' },
    };
  }
}

function timesRow(name: string, times: readonly number[]): View {
  const mean = times.reduce((sum, time) => sum + time, 0) / (times.length || 1);
  const texts = [name, mean.toFixed(2), Math.max(0, ...times).toFixed(1)];
  return {
    ...line(texts, colors.text),
    control: { id: name, role: 'text', name: texts.join(' ') },
    draw(list, box) {
      const right = box.left + widthOf(box) * Math.min(1, mean / FULL_MS);
      list.box({ ...box, right }, { fill: colors.pressed });
    },
  };
}

function line([name, ...numbers]: readonly string[], color: string): View {
  const style = { font: fonts.small, color };
  const cells = numbers.map((text) => ({ ...label(text, { ...style, align: 1 }), width: NUMBER_WIDTH }));
  return { ...row(0, label(name, style), SPACER, ...cells), padding: [0, 4] };
}
