/** Values of the DXF format that several modules need. */

/** The `$ACADVER` of AutoCAD 2007, the version that Plumbdraw writes. */
export const WRITTEN_VERSION = 'AC1021';

/** The group code of a comment. */
export const COMMENT = 999;

/** Flags of a layer (group code 70). */
export const LAYER_FROZEN = 1;
export const LAYER_LOCKED = 4;

/** Flags of a transparency (group code 440). With `OPACITY_GIVEN`, the low byte is the alpha. */
export const OPACITY_BY_BLOCK = 0x01000000;
export const OPACITY_GIVEN = 0x02000000;

/** The heaviest line weight, in hundredths of a millimetre. */
export const MAX_WEIGHT = 211;
