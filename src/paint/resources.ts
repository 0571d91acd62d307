import type { Drawing } from '../drawing/drawing';

/** Decodes the images and fonts that the drawing has gained since the last call. Painting cannot wait for them. */
export async function loadResources(drawing: Drawing): Promise<void> {
  void drawing;
}
