export const PIXELS_PER_UNIT = { px: 1, pt: 96 / 72, mm: 96 / 25.4, cm: 96 / 2.54, in: 96 } as const;

export type Unit = keyof typeof PIXELS_PER_UNIT;

export const UNITS = Object.keys(PIXELS_PER_UNIT) as Unit[];
