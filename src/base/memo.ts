/** Keeps an answer for as long as what it was worked out from stays the same. */
export class Memo<T> {
  private last?: { inputs: readonly unknown[]; answer: T };

  of(inputs: readonly unknown[], compute: () => T): T {
    if (!this.last?.inputs.every((input, i) => input === inputs[i])) this.last = { inputs, answer: compute() };
    return this.last.answer;
  }
}
