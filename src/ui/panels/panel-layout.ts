import { widthOf, type Box } from '../../geometry/box';
import { sizes } from '../core/theme';

export type PanelSide = 'left' | 'right';

/** In a narrower window the panels would leave too little of the drawing. */
const MIN_DOCKED_WIDTH = 860;
const MAX_PHONE_WIDTH = 640;

/** How the window is shared out between the bars. */
export interface Regions {
  /** The panels that show. */
  readonly left?: Box;
  readonly right?: Box;
  /** The viewers and their rulers. */
  readonly middle: Box;
  readonly viewers: Box;
}

export function isNarrow(screen: Box): boolean {
  return widthOf(screen) < MIN_DOCKED_WIDTH;
}

export function isPhone(screen: Box): boolean {
  return widthOf(screen) <= MAX_PHONE_WIDTH;
}

/** Which panels show. In a wide window they stand beside the drawing; in a narrow one, one at a time opens over it. */
export class PanelLayout {
  /** Whether both panels show in a wide window. */
  docked = true;
  rulers = true;
  /** The panel that is open in a narrow window. */
  drawer?: PanelSide;

  regions(screen: Box): Regions {
    const bars = sizes.menuBar + (isPhone(screen) ? sizes.tabBar : 0);
    const all = { ...screen, top: screen.top + bars, bottom: screen.bottom - sizes.statusBar };
    const left = { ...all, right: all.left + sizes.leftPanel };
    const right = { ...all, left: all.right - sizes.rightPanel };
    const middle = this.docked && !isNarrow(screen) ? { ...all, left: left.right, right: right.left } : all;
    const ruler = this.rulers ? sizes.ruler : 0;
    return {
      left: this.shows('left', screen) ? left : undefined,
      right: this.shows('right', screen) ? right : undefined,
      middle,
      viewers: { ...middle, left: middle.left + ruler, top: middle.top + ruler },
    };
  }

  shows(side: PanelSide, screen: Box): boolean {
    return isNarrow(screen) ? this.drawer === side : this.docked;
  }

  show(side: PanelSide, screen: Box, shown = true): void {
    if (isNarrow(screen)) this.drawer = shown ? side : undefined;
    else this.docked = shown;
  }
}
