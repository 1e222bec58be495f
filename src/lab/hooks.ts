import type { ISignal } from '@lumino/signaling';
import { useEffect, useReducer, useState, type DependencyList } from 'react';

/** Renders again whenever `signal` is emitted. */
export function useSignal(signal: ISignal<unknown, unknown>): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const slot = (): void => render();
    signal.connect(slot);
    // It may have been emitted between the render and this effect.
    render();
    return () => void signal.disconnect(slot);
  }, [signal]);
}

export interface Result<T> {
  /** The last outcome, which stays while the next is awaited. */
  readonly value?: T;
  readonly error?: unknown;
  /** Whether the outcome is that of the present dependencies. */
  readonly isCurrent: boolean;
}

/** Runs `work` once the dependencies have been still for `pauseMs`, and drops an outcome that a later run has overtaken. */
export function useResult<T>(
  work: () => Promise<T>,
  dependencies: DependencyList,
  pauseMs = 0
): Result<T> {
  const [last, setLast] = useState<{
    value?: T;
    error?: unknown;
    dependencies?: DependencyList;
  }>({});
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(
      () =>
        work().then(
          value => isWanted && setLast({ value, dependencies }),
          error => isWanted && setLast({ error, dependencies })
        ),
      pauseMs
    );
    return () => {
      clearTimeout(timer);
      isWanted = false;
    };
  }, dependencies);
  const isCurrent = last.dependencies?.every((each, index) =>
    Object.is(each, dependencies[index])
  );
  return {
    value: last.value,
    error: last.error,
    isCurrent: isCurrent ?? false
  };
}
