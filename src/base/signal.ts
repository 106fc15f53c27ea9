import type { Releasable } from "./owner.ts";

interface Listener<Value> {
  readonly call: (value: Value) => void;
}

/** One kind of event. */
export class Signal<Value = void> {
  /** Most signals never get a listener, and every text of a page may listen for its language. */
  private listeners: Set<Listener<Value>> | undefined;
  /** A copy, so that one that comes or goes during an event changes only the next. */
  private audience: readonly Listener<Value>[] | undefined;

  get listenerCount(): number {
    return this.listeners?.size ?? 0;
  }

  listen(call: (value: Value) => void): Releasable {
    const listener = { call };
    this.listeners ??= new Set();
    this.listeners.add(listener);
    this.audience = undefined;
    return {
      dispose: (): void => {
        this.listeners?.delete(listener);
        this.audience = undefined;
      },
    };
  }

  emit(value: Value): void {
    if (!this.listeners) return;
    this.audience ??= [...this.listeners];
    for (const listener of this.audience) listener.call(value);
  }
}
