import type { VDomModel } from '@jupyterlab/ui-components';
import { useEffect, useReducer, type DependencyList } from 'react';

import { useResult, useSignal } from '../../lab/hooks';
import { problemOf, type Problem } from '../api';

/** Renders again whenever the model changes. */
export function useModel(model: VDomModel): void {
  useSignal(model.stateChanged);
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
  const { value, error, isCurrent } = useResult(fetch, dependencies);
  const problem = isCurrent && error ? problemOf(error) : undefined;
  return { value, problem, loading: !isCurrent };
}
