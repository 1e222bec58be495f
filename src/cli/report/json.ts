import type { FileResult } from '../result';

/** The public JSON report. Fields may be added, but never changed. */
export function toJson(results: readonly FileResult[]): object {
  const waiting = results.flatMap(({ path, waiting }) =>
    waiting ? { path, ...waiting } : []
  );
  return {
    files: results.map(({ path, error, findings, diff }) => ({
      path,
      error,
      findings: findings.map(
        ({ rule, level, cell, line, column, message }) => ({
          rule,
          level,
          cell,
          line,
          column,
          message
        })
      ),
      diff
    })),
    ...(waiting.length > 0 && { waiting })
  };
}
