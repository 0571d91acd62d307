import { alignmentSnapSystem } from '../systems/alignment-snap';
import { angleSnapSystem } from '../systems/angle-snap';
import { boundsSystem } from '../systems/bounds';
import { commandSystem } from '../systems/commands';
import { edgeScrollSystem } from '../systems/edge-scroll';
import { feedbackSystem } from '../systems/feedback';
import type { System } from '../systems/frame';
import { gridSnapSystem } from '../systems/grid-snap';
import { inputSystem } from '../systems/input';
import { movementSystem } from '../systems/movement';
import { pointSnapSystem } from '../systems/point-snap';
import { toolSystem } from '../systems/tool';
import type { App } from './app';

/** One frame, in order. */
export function frameSystems({ tiles, overlay, chrome, stage }: App): System[] {
  return [
    inputSystem,
    edgeScrollSystem,
    toolSystem,
    movementSystem,
    gridSnapSystem,
    alignmentSnapSystem,
    pointSnapSystem,
    angleSnapSystem,
    commandSystem,
    boundsSystem,
    feedbackSystem,
    (frame) => tiles.update(frame.editor),
    (frame) => overlay.update(frame),
    (frame) => chrome.update(frame),
    (frame) => frame.forDisplay && stage.present(),
  ];
}
