import type { Analysis } from '../../../core/analysis';
import type { Cell, Side } from '../../../core/cell';
import { headNames } from '../../../semantic/magic-names';
import type { NameUse } from '../../../semantic/name-use';
import { namesIn } from '../../../semantic/names';
import type { Word } from '../../../syntax/flags';
import { magicUsesIn, sparkCode, type MagicUse } from '../magics/magic-uses';
import { readFetch, readSend } from '../magics/transfers';

/** A use of a global name, on the side where it happened. */
export interface Access {
  readonly cell: Cell;
  readonly side: Side;
  readonly use: NameUse;
  /** The old magic that made it. Offsets are then in that magic's own text. */
  readonly via?: MagicUse;
  /** The notebook that made it, if that is another one. */
  readonly from?: Analysis;
  /** Set where that notebook is migrated, and no longer tells the side. */
  readonly sideUnknown?: boolean;
}

function accessesOf(analysis: Analysis, via: MagicUse): Access[] {
  const { cell, magic, range } = via;
  const conditional = Boolean(via.call?.node.closest('block'));
  const deferred = Boolean(via.call?.node.closest('function_definition'));
  const access = (
    side: Side,
    kind: NameUse['kind'],
    word: Word | undefined
  ): Access[] => {
    return word
      ? [
          {
            cell,
            side,
            via,
            use: {
              name: word.text,
              kind,
              start: word.start,
              end: word.end,
              conditional,
              deferred
            }
          }
        ]
      : [];
  };
  const session = access('spark', 'read', {
    text: 'spark',
    start: range.start,
    end: range.end
  });

  switch (via.kind) {
    case 'sql':
      return [...session, ...access('local', 'write', readFetch(magic).output)];
    case 'code': {
      const { output } = readFetch(magic);
      const inBody = via.call ? namesIn(sparkCode(analysis, via)) : [];
      return [
        ...inBody.map((use): Access => ({
          cell,
          side: 'spark',
          via,
          use: {
            ...use,
            conditional: conditional || use.conditional,
            deferred: deferred || use.deferred
          }
        })),
        ...access('spark', 'read', output),
        ...access('local', 'write', output)
      ];
    }
    case 'send': {
      const { input, output, isFrame } = readSend(magic);
      return [
        ...(isFrame ? session : []),
        ...access('local', 'read', input),
        ...access('spark', 'write', output ?? input)
      ];
    }
    case 'stop':
      return session;
    default:
      return [];
  }
}

function findAccesses(analysis: Analysis, cell: Cell): Access[] {
  const { side, head } = cell;
  const magics = magicUsesIn(analysis, cell).filter(via => !via.obstacle);
  const inBody = cell.language === analysis.language ? namesIn(cell.code) : [];
  const accesses: Access[] = headNames(cell).map(use => ({
    cell,
    side: 'local',
    use
  }));

  // `%%timeit` runs its body as a function, so its writes do not last.
  const isTimed = head.magics.some(({ name }) => name === 'timeit');
  const pending = magics.filter(via => !head.magics.includes(via.magic));
  for (const use of inBody) {
    while (pending.length > 0 && pending[0].range.end <= use.start) {
      accesses.push(...accessesOf(analysis, pending.shift()!));
    }
    accesses.push({
      cell,
      side,
      use: isTimed ? { ...use, conditional: true } : use
    });
  }
  // A cell magic acts once its body has run.
  for (const via of [
    ...pending,
    ...magics.filter(({ magic }) => head.magics.includes(magic))
  ]) {
    accesses.push(...accessesOf(analysis, via));
  }
  return accesses;
}

/** What a cell reads and writes in the notebook's own language, in order, through its old magics too. */
export function accessesIn(analysis: Analysis, cell: Cell): readonly Access[] {
  return cell.memo(findAccesses, analysis, [
    analysis.language,
    magicUsesIn(analysis, cell)
  ]);
}
