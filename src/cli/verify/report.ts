import { VERDICTS, type CellVerdict } from '../../outputs';
import { count, printable, type Style } from '../report/style';

export interface Verified {
  readonly path: string;
  readonly error?: string;
  readonly cells: readonly CellVerdict[];
}

const COLOURS = {
  same: 'green',
  differs: 'red',
  failed: 'red',
  unchecked: 'yellow'
} as const;

/** The public JSON report. Fields may be added, but never changed. */
export function toJson(results: readonly Verified[]): object {
  return {
    files: results.map(({ path, error, cells }) => ({
      path,
      error,
      cells: cells.map(({ old, verdict, detail }) => ({
        cell: old.index + 1,
        verdict,
        detail
      }))
    }))
  };
}

/** A line for each cell that there is something to say about, and then the counts. */
export function toText({ path, cells }: Verified, style: Style): string {
  const name = style('bold', printable(path));
  const [same, differs, failed, unchecked] = VERDICTS.map(
    verdict => cells.filter(cell => cell.verdict === verdict).length
  );
  const counts = [
    `${count(same, 'cell')} the same`,
    differs && `${differs} ${differs === 1 ? 'differs' : 'differ'}`,
    failed && `${failed} failed`,
    unchecked && `${unchecked} unchecked`
  ];
  return [
    ...cells
      .filter(({ verdict, qualified }) => verdict !== 'same' || qualified)
      .map(
        ({ old, verdict, detail }) =>
          `${name}:cell ${old.index + 1}: ${style(COLOURS[verdict], verdict)}: ${printable(detail)}\n`
      ),
    `${name}: ${counts.filter(Boolean).join(', ')}.\n`
  ].join('');
}
