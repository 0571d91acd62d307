import { boundsSystem } from '../systems/bounds';
import { commitSystem } from '../systems/commit';
import { edgeScrollSystem } from '../systems/edge-scroll';
import { feedbackSystem } from '../systems/feedback';
import type { System } from '../systems/frame-context';
import { inputSystem } from '../systems/input';
import { movementSystem } from '../systems/movement';
import { alignmentSnapSystem } from '../systems/snapping/alignment-snap';
import { angleSnapSystem } from '../systems/snapping/angle-snap';
import { gridSnapSystem } from '../systems/snapping/grid-snap';
import { pointSnapSystem } from '../systems/snapping/point-snap';
import { toolSystem } from '../systems/tool';
import type { App } from './app';

/** The systems that need no page, in their order. The names are what the frame meter shows. */
export const EDITING_SYSTEMS: Readonly<Record<string, System>> = {
  Input: inputSystem,
  'Edge scroll': edgeScrollSystem,
  Tool: toolSystem,
  Movement: movementSystem,
  'Grid snap': gridSnapSystem,
  'Alignment snap': alignmentSnapSystem,
  'Point snap': pointSnapSystem,
  'Angle snap': angleSnapSystem,
  Commands: commitSystem,
  'Bounds and index': boundsSystem,
  Feedback: feedbackSystem,
};

/** All that happens in one frame, in order. */
export function frameSystems(app: App): Record<string, System> {
  return {
    Page: () => app.readPage(),
    ...EDITING_SYSTEMS,
    Tiles: (frame) => app.tiles.update(frame.editor),
    Overlay: (frame) => app.overlay.update(frame),
    Interface: (frame) => app.chrome.update(frame),
    Present: (frame) => {
      if (frame.forDisplay) app.stage.present();
    },
    'Text input': (frame) => app.textInput.update(frame),
    Storage: () => {
      app.autosave.update();
      app.layoutMemory?.update();
    },
    Entities: (frame) => app.registrar.follow(frame.editor.drawing.world),
  };
}
