import type { VDomModel } from '@jupyterlab/ui-components';
import { useEffect, useReducer, useState, type DependencyList } from 'react';

import { problemOf, type Problem } from '../api';

/** Renders again whenever the model changes. */
export function useModel(model: VDomModel): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const slot = (): void => render();
    model.stateChanged.connect(slot);
    // It may have changed between the render and this effect.
    render();
    return () => void model.stateChanged.disconnect(slot);
  }, [model]);
}

/** Renders again each minute, so that "2 min. ago" stays true. */
export function useClock(): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(render, 60_000);
    return () => clearInterval(timer);
  }, []);
}

export interface Fetched<T> {
  /** The last reply, which stays while the next is awaited. */
  readonly value?: T;
  readonly problem?: Problem;
  readonly loading: boolean;
}

export function useFetch<T>(
  fetch: () => Promise<T>,
  dependencies: DependencyList
): Fetched<T> {
  const [state, setState] = useState<Fetched<T>>({ loading: true });
  useEffect(() => {
    let wanted = true;
    setState(({ value }) => ({ value, loading: true }));
    fetch().then(
      value => wanted && setState({ value, loading: false }),
      error => wanted && setState({ problem: problemOf(error), loading: false })
    );
    return () => {
      wanted = false;
    };
  }, dependencies);
  return state;
}
