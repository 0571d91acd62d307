/** Limits on what a small SVG file can be made to stand for. They add to those in `model/limits.ts`. */
export const SVG_LIMITS = {
  /** How many times larger than an .svgz file its content may be, once the content exceeds `freeBytes`. */
  compression: 200,
  freeBytes: 50_000_000,
  /** Characters that DTD entities expand to, besides `entitiesPerCharacter` for each one in the file. */
  entityCharacters: 10_000_000,
  entitiesPerCharacter: 20,
  entityNesting: 16,
  elements: 20_000_000,
  /** Shapes in clips, masks, patterns and markers, and the shapes painted for one use of any of them. */
  definitionShapes: 1_000_000,
  /** A definition that is relative to a shape's box is stored once for each box. */
  definitionCopies: 2_000_000,
  definitionNesting: 16,
  /** SVG images inside SVG images. */
  imageNesting: 4,
  filterSteps: 100,
  /** How many times nested filters may cause one shape to be painted. */
  repaints: 10_000,
  /** Steps of selector matching, besides `selectorStepsPerElement` for each element. */
  selectorSteps: 30_000_000,
  selectorStepsPerElement: 200,
  /** The length of a value once its `var()`s are filled in. */
  valueCharacters: 10_000,
  /** `use` elements that copy one another can do so in more orders than could ever be tried. */
  circularReferences: 100_000,
} as const;
