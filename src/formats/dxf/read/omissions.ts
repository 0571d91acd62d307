/** Counts what a DXF file holds and the drawing does not. */
export class Omissions {
  private readonly skipped = new Map<string, number>();
  private readonly simplified = new Map<string, number>();
  private readonly damaged = new Map<string, number>();
  private firstDamage = '';

  readonly skip = (what: string): void => count(this.skipped, what);
  readonly simplify = (what: string): void => count(this.simplified, what);
  readonly damage = (type: string, message: string): void => {
    count(this.damaged, type);
    this.firstDamage ||= message;
  };

  get warnings(): string[] {
    const warnings = [
      ...listed(this.skipped).map((entry) => `Skipped ${entry}.`),
      ...listed(this.simplified).map((entry) => `Simplified ${entry}.`),
    ];
    if (this.damaged.size > 0) {
      warnings.push(`Skipped as damaged: ${listed(this.damaged).join(', ')}. ${this.firstDamage}`);
    }
    return warnings;
  }
}

function count(counts: Map<string, number>, what: string): void {
  counts.set(what, (counts.get(what) ?? 0) + 1);
}

function listed(counts: Map<string, number>): string[] {
  return [...counts].map(([what, number]) => `${number.toLocaleString('en')} × ${what}`);
}
