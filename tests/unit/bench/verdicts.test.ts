import { describe, expect, test } from 'vitest';
import { judgeSoak, TARGETS } from '../../../bench/report/targets.js';
import { frameTimes, repeated } from '../../../bench/statistics.js';

describe('statistics', () => {
  const framesOf = (moves: string) =>
    [...moves].map((mark, i) => ({ time: i * 10, moved: mark === 'x', fed: mark !== ' ' }));

  test('the time of a frame that did not move goes to the next that did', () => {
    expect(frameTimes(framesOf('xx. xxx'))).toEqual({ mean: 15, p95: 30, worst: 30, frames: 4, still: 2, unfed: 1 });
  });

  test('one late frame in twenty is the worst, but not the 95th percentile', () => {
    expect(frameTimes(framesOf(`..${'x'.repeat(21)}`))).toMatchObject({ p95: 10, worst: 30, frames: 20 });
  });

  test('a picture that never moved has no frame time', () => {
    expect(() => frameTimes(framesOf('....'))).toThrow('never moved');
  });

  test('repeats give their median and their first', () => {
    expect(repeated([90, 8, 10])).toEqual({ median: 10, first: 90 });
  });
});

describe('verdicts', () => {
  const caseOf = (own: object, peers = {}, scene = 'field', size = 100_000) => ({
    scene,
    size,
    editors: { plumbdraw: { 'idle-frame': 10, ...own }, ...peers },
  });
  const met = (label: string, ...cases: object[]) =>
    TARGETS.find((row) => row.label === label)!.judge(cases[0], { cases })?.met;

  test('a gesture must meet both its mean and its percentile', () => {
    const pan = (mean: number, p95: number) => met('Pan', caseOf({ pan: { mean, p95, worst: 99 } }));
    expect(pan(12, 20.1)).toBe(true);
    expect(pan(12.1, 20)).toBe(false);
    expect(pan(10, 30)).toBe(false);
  });

  test('a row that failed or was never reached has missed, and one that was not chosen has no verdict', () => {
    const owns = [{ pan: { failed: 'No.' } }, { stopped: 'Crashed.' }, {}];
    expect(owns.map((own) => met('Pan', caseOf(own)))).toEqual([false, false, undefined]);
  });

  test('the limit against LeaferJS depends on the scene and the size, and needs its figure', () => {
    const own = { 'open-plumb': { time: 40 } };
    const leafer = { open: { time: 100 } };
    const cases = [
      caseOf(own, { leafer }),
      caseOf(own, { leafer }, 'field', 1e6),
      caseOf(own, { leafer }, 'curves', 1e6),
      caseOf(own, { leafer: { stopped: 'no answer in 30 s' } }),
    ];
    expect(cases.map((one) => met('Open `.plumb`', one))).toEqual([true, false, true, undefined]);
  });

  test('the pan rate is against the fastest peer', () => {
    const rate = (mean: number) =>
      met(
        'Pan rate over the best peer’s',
        caseOf({ pan: { mean: 10 } }, { leafer: { pan: { mean: 900 } }, konva: { pan: { mean } } }),
      );
    expect(rate(150)).toBe(true);
    expect(rate(140)).toBe(false);
  });

  test('growth sets the empty editor aside', () => {
    const saving = (size: number, time: number, peak: number) =>
      caseOf({ save: { time, peak }, 'open-svg': { empty: 200 } }, {}, 'field', size);
    const growth = (time: number, peak: number) => met('Growth: save', saving(1e6, time, peak), saving(1e5, 1, 210));
    expect(growth(12, 320)).toBe(true);
    expect(growth(13, 320)).toBe(false);
    expect(growth(12, 330)).toBe(false);
  });

  test('a soak that grows has missed', () => {
    const soak = (last: number) => judgeSoak({ samples: [{ withoutHistory: 100 }, { withoutHistory: last }] }).met;
    expect(soak(104)).toBe(true);
    expect(soak(110)).toBe(false);
  });
});
