/** The interface's colours, its fonts, and the sizes that several widgets share. */

const LIGHT = {
  panel: '#ffffff',
  line: '#e2e5ea',
  border: '#cfd4dc',
  text: '#1b2333',
  muted: '#636d80',
  disabled: '#a6adba',
  hover: '#f1f3f7',
  pressed: '#e4e7ed',
  accent: '#2563eb',
  accentHover: '#1d55d3',
  accentSoft: '#e5ebff',
  accentWash: '#2563eb1f',
  onAccent: '#ffffff',
  textSelection: '#cbdafc',
  danger: '#c62838',
  warning: '#9a5b00',
  guide: '#ef2f6b',
  rulerGuide: '#0891b2',
  scrim: '#1b233338',
  shadow: '#1b233329',
  desk: '#f0f1f4',
  paper: '#ffffff',
  paperEdge: '#d9dce3',
  gridDot: '#c3c8d2',
};

/** The paper stays white, so that drawings keep their look, and the desk is light enough to show black lines. */
const DARK: typeof LIGHT = {
  ...LIGHT,
  panel: '#1f232b',
  line: '#323843',
  border: '#485060',
  text: '#e7eaf0',
  muted: '#a0a9b9',
  disabled: '#667083',
  hover: '#2b303a',
  pressed: '#373e4b',
  accent: '#3672f0',
  accentHover: '#2b63da',
  accentSoft: '#293a61',
  accentWash: '#5b8ff933',
  textSelection: '#2f4f94',
  danger: '#ff8590',
  warning: '#f0b556',
  scrim: '#00000070',
  shadow: '#00000080',
  desk: '#454b57',
  paperEdge: '#2b303a',
  gridDot: '#a9b0bd',
};

/** The current theme's colours. Read them while drawing and never keep them, since the theme can change. */
export const colors: Readonly<typeof LIGHT> = { ...LIGHT };

/** Sets `colors`. Each app calls this as its frame begins, since another app on the page may have another theme. */
export function useTheme(theme: 'light' | 'dark'): void {
  Object.assign(colors, theme === 'dark' ? DARK : LIGHT);
}

/** The interface's font is Inter, under a name that no page around the editor uses. */
export const FONT_NAME = 'Plumbdraw Inter';

function font(weight: number, size: number): UiFont {
  return { css: `${weight} ${size}px "${FONT_NAME}", system-ui, sans-serif`, lineHeight: Math.round(size * 1.45) };
}

export interface UiFont {
  readonly css: string;
  readonly lineHeight: number;
}

export const fonts = {
  body: font(400, 12),
  strong: font(600, 12),
  small: font(400, 11),
  tiny: font(400, 9),
  heading: font(600, 11),
  brand: font(700, 13),
  title: font(650, 14),
} as const;

/** All sizes are in CSS pixels. */
export const sizes = {
  menuBar: 40,
  /** The row that tabs get to themselves on a phone. */
  tabBar: 38,
  statusBar: 26,
  leftPanel: 208,
  rightPanel: 240,
  ruler: 20,
  control: 30,
  menuRow: 26,
  listRow: 26,
  icon: 16,
  radius: 6,
  cardRadius: 10,
  /** How far a card's shadow extends beyond it. */
  shadow: 32,
  margin: 16,
  /** The width of the line between split viewers. */
  divider: 3,
} as const;
