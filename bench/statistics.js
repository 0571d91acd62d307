const ascending = (values) => values.toSorted((a, b) => a - b);

export function median(values) {
  const sorted = ascending(values);
  const middle = (values.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** For work done several times over. The first time is the cold one. */
export const repeated = (times) => ({ median: median(times), first: times[0] });

/**
 * `frames` are the animation frames from the first that had input, each `{ time, moved, fed }`. A frame is on the screen when
 * the next begins. One whose picture did not move is no frame: its time goes to the next that did. `unfed` is how
 * many of those `still` frames had no input to show, which is the machine's fault and not the editor's.
 */
export function frameTimes(frames) {
  const shown = frames.filter((_, i) => i === 0 || frames[i - 1].moved).map(({ time }) => time);
  const gaps = ascending(shown.slice(1).map((time, i) => time - shown[i]));
  if (gaps.length === 0) throw new Error('The picture never moved.');
  return {
    mean: (shown.at(-1) - shown[0]) / gaps.length,
    p95: gaps[Math.ceil(gaps.length * 0.95) - 1],
    worst: gaps.at(-1),
    frames: gaps.length,
    still: frames.length - shown.length,
    unfed: frames.slice(0, -1).filter(({ moved, fed }) => !moved && !fed).length,
  };
}
