/** What a drawing may hold. Input past a limit is refused, with an error that names the limit. */
export const LIMITS = {
  fileBytes: 2_000_000_000,
  /** This counts shapes and groups together. */
  shapes: 10_000_000,
  nesting: 256,
  /** The largest distance from the origin, in pixels. */
  coordinate: 1e12,
} as const;
