function decimalsFor(value) {
  if (value >= 99.95 || value === 0) return 0;
  return value >= 1.995 ? 1 : 2;
}

/** Gives about three significant digits, and never fewer than the whole part has. */
export function formatNumber(value) {
  const digits = decimalsFor(value);
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export const whole = (value) => Math.round(value).toLocaleString('en');
export const megabytes = (bytes) => whole(bytes / 1e6);
export const times = (ratio) => `${formatNumber(ratio)} ×`;
