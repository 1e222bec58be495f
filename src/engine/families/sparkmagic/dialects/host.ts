/** A notebook that `%run` runs has the magics of the kernel that it is run in. */
import type { Links, SourceDocument } from '../../../core/document';
import {
  readRecord,
  type DialectName,
  type Origin
} from '../../../core/record';
import { lineage, relatives } from '../../../core/runs';

/** The dialect of the kernel, as the other notebooks in it show or remember it. */
export function hostDialect(
  links: Links,
  originOf: (source: SourceDocument) => Origin | null
): DialectName | undefined {
  const above = lineage(links);
  const dialects = relatives(links).flatMap(path => {
    const { source } = links.graph.get(path)!;
    const origin = originOf(source);
    const dialect =
      origin?.language === 'python'
        ? (origin.host ?? origin.dialect)
        : readRecord(source.metadata).sides?.dialect;
    // The kernel that a notebook names counts only where it is opened, not where it is run.
    return dialect === 'ipython' || above.includes(path) ? (dialect ?? []) : [];
  });
  return dialects.find(dialect => dialect === 'kernel') ?? dialects[0];
}
