/** About three figures, and never fewer than the whole part has. */
export function shapeTree(value) {
  const digits = value >= 99.95 || value === 0 ? 0 : value >= 1.995 ? 1 : 2;
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export const whole = (value) => Math.round(value).toLocaleString('en');
export const megabytes = (bytes) => whole(bytes / 1e6);
export const times = (ratio) => `${shapeTree(ratio)} ×`;
