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

/** One frame, in order. The names are what the meter shows. */
export function frameSystems({ tiles, overlay, chrome, stage }: App): Record<string, System> {
  return {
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
    Tiles: (frame) => tiles.update(frame.editor),
    Overlay: (frame) => overlay.update(frame),
    Interface: (frame) => chrome.update(frame),
    Present: (frame) => frame.forDisplay && stage.present(),
  };
}
