export { matchCells } from './match';
export {
  isRunnable,
  planRun,
  readRun,
  stoppedBy,
  type Output,
  type RunCell
} from './run';
export { failureOf, tracebackOf, withoutNoise } from './shown';
export {
  compareRuns,
  VERDICTS,
  type CellVerdict,
  type Verdict
} from './verdicts';
