import { withRoom } from './arrays';

/** A set of small whole numbers. */
export class Bitset {
  private words = new Uint32Array(0);

  has(value: number): boolean {
    const word = value >>> 5;
    return word < this.words.length && (this.words[word] & (1 << value)) !== 0;
  }

  add(value: number): void {
    const word = value >>> 5;
    if (word >= this.words.length) this.words = withRoom(this.words, word + 1);
    this.words[word] |= 1 << value;
  }

  delete(value: number): void {
    if (this.has(value)) this.words[value >>> 5] &= ~(1 << value);
  }

  clear(): void {
    this.words.fill(0);
  }

  /** The items of `table` whose indices are members, in ascending order of index. */
  pick(table: Uint32Array): number[] {
    const { words } = this;
    // `bits &= bits - 1` clears the lowest set bit, and `bits & -bits` isolates it.
    let count = 0;
    for (let word = 0; word < words.length; word++) {
      for (let bits = words[word] | 0; bits !== 0; bits &= bits - 1) count++;
    }
    const items = new Array<number>(count);
    for (let word = 0, at = 0; at < count; word++) {
      for (let bits = words[word] | 0; bits !== 0; bits &= bits - 1) {
        items[at++] = table[word * 32 + 31 - Math.clz32(bits & -bits)];
      }
    }
    return items;
  }
}
