import type { Finding, Need } from '../../engine';
import { tracebackOf, type CellVerdict } from '../../outputs';

/** Whether the text names the need. A path is named up to its first part that is made at run time. */
function names(text: string, { kind, value }: Need): boolean {
  if (kind === 'path') {
    const [known] = value.split(/[{*]/);
    const scheme = /^\w+(?=:\/\/)/.exec(value)?.[0];
    return (
      (known.length > 1 && text.includes(known)) ||
      text.includes(`scheme "${scheme}"`)
    );
  }
  const words = (of: string): string =>
    ` ${of.toLowerCase().match(/\w+/g)?.join(' ')} `;
  return kind !== 'note' && words(text).includes(words(value));
}

/** What a failed cell's traceback points to. */
export function causesOf(
  { verdict, old, now }: CellVerdict,
  needs: readonly Need[],
  findings: readonly Finding[]
): { needs: Need[]; findings: Finding[] } {
  if (verdict !== 'failed' || !now) {
    return { needs: [], findings: [] };
  }
  const { message, frames } = tracebackOf(now);
  return {
    // The frames quote the lines around the failure too, and so name needs that are met.
    needs: needs.filter(need => names(message, need)),
    findings: findings.filter(({ cellId, code }) => {
      const [line] = code.trim().split('\n');
      return line !== '' && (cellId === old.id || frames.includes(line));
    })
  };
}
