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
    if (this.chosen !== 'system') return this.chosen;
    return this.darkSystem.matches ? 'dark' : 'light';
  }

  private apply(): void {
    const { host, current: theme } = this;
    useTheme(theme);
    const element = host.ownsPage ? document.documentElement : host.element;
    element.style.colorScheme = theme;
    this.changed();
  }

  private remembered(): Choice {
    if (!this.key) return 'system';
    try {
      const stored = localStorage.getItem(this.key);
      return THEME_CHOICES.find((choice) => choice === stored) ?? 'system';
    } catch {
      return 'system';
    }
  }
}
