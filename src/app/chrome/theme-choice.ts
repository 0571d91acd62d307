import { useTheme } from '../../ui/core/theme';
import type { Host } from '../host';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
type Choice = (typeof THEME_CHOICES)[number];

/** Keeps the interface in the theme that the user chose, or else in the system's. */
export class ThemeChoice {
  private readonly darkSystem = matchMedia('(prefers-color-scheme: dark)');
  private readonly key?: string;
  private chosen: Choice;

  constructor(
    private readonly host: Host,
    storage: string | undefined,
    private readonly changed: () => void,
  ) {
    this.key = storage && `${storage}.theme`;
    this.chosen = this.remembered();
    this.darkSystem.addEventListener('change', () => this.apply(), { signal: host.signal });
    this.apply();
  }

  get choice(): Choice {
    return this.chosen;
  }

  choose(choice: Choice): void {
    this.chosen = choice;
    this.apply();
    try {
      if (this.key) localStorage.setItem(this.key, choice);
    } catch {
      // Without storage the choice lasts as long as the page.
    }
  }

  get current(): 'light' | 'dark' {
    return this.chosen === 'system' ? (this.darkSystem.matches ? 'dark' : 'light') : this.chosen;
  }

  private apply(): void {
    const { host, current: theme } = this;
    useTheme(theme);
    (host.ownsPage ? document.documentElement : host.element).style.colorScheme = theme;
    this.changed();
  }

  private remembered(): Choice {
    try {
      return THEME_CHOICES.find((choice) => this.key && choice === localStorage.getItem(this.key)) ?? 'system';
    } catch {
      return 'system';
    }
  }
}
