import { InputError } from '../../base/errors';
import { Signal } from '../../base/signal';

/** A named part of an editor's state. `value` is always current; observers hear of changes when the editor updates. */
export class StateVariable<T = unknown> {
  private readonly changed = new Signal<[T]>();
  private published: T;

  constructor(
    private readonly read: () => T,
    private readonly write?: (value: unknown) => void,
  ) {
    this.published = read();
  }

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    if (!this.write) throw new InputError('This state variable can only be read.');
    this.write(value);
  }

  /** Returns the function that stops observing. */
  observe(observer: (value: T) => void): () => void {
    return this.changed.listen(observer);
  }

  /** Tells the observers, if the value has changed since they were last told. */
  publish(): void {
    if (Object.is(this.published, this.value)) return;
    this.published = this.value;
    this.changed.emit(this.published);
  }
}
