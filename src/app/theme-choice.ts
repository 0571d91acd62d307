import { useTheme } from '../ui/theme';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
type Choice = (typeof THEME_CHOICES)[number];

const KEY = 'plumbdraw.theme';

/** Keeps the interface in the theme that the user chose, or else in the system's. */
export class ThemeChoice {
  private readonly darkSystem = matchMedia('(prefers-color-scheme: dark)');
  private chosen = remembered();

  constructor(private readonly changed: () => void) {
    this.darkSystem.addEventListener('change', () => this.apply());
    this.apply();
  }

  get choice(): Choice {
    return this.chosen;
  }

  choose(choice: Choice): void {
    this.chosen = choice;
    this.apply();
    try {
      localStorage.setItem(KEY, choice);
    } catch {
      // Without storage the choice lasts as long as the page.
    }
  }

  private apply(): void {
    const theme = this.chosen === 'system' ? (this.darkSystem.matches ? 'dark' : 'light') : this.chosen;
    useTheme(theme);
    document.documentElement.style.colorScheme = theme;
    this.changed();
  }
}

function remembered(): Choice {
  try {
    return THEME_CHOICES.find((choice) => choice === localStorage.getItem(KEY)) ?? 'system';
  } catch {
    return 'system';
  }
}
