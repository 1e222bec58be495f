import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { magicUsesIn } from '../magics/magic-uses';

const NAMES = { python: 'Python', scala: 'Scala', r: 'R' } as const;

/** Toree's magics are capitalised, and spylon has this one. */
function isScalaKernelMagic(name: string): boolean {
  return name === 'init_spark' || name[0] !== name[0]?.toLowerCase();
}

/** In a Scala or R notebook: whether IPython ran something here that no other rule deals with. */
function ranInIPython(analysis: Analysis, cell: Cell): boolean {
  const ours = magicUsesIn(analysis, cell).filter(use => !use.call);
  const [first] = cell.magics;
  if (cell.side === 'spark' || !first || isScalaKernelMagic(first.name)) {
    return false;
  }
  if (ours[0]?.kind === 'local') {
    return ours[0].body?.trim() !== '';
  }
  const statements = cell.root?.parts.length ?? 0;
  return ours[0]?.magic !== first || statements > ours.length;
}

export const otherLanguage: Rule = {
  id: 'other-language',
  summary: 'A cell is in a language that the new kernel does not run.',
  why:
    'sparkmagic ran local cells in Python whatever the language of the notebook, and some magics sent Scala or R ' +
    'from a Python notebook. A plain kernel has one language. Such a cell is left as it is, for you to translate or move.',
  example: { kernel: 'sparkkernel', before: ['%%local\ndf.plot()'] },
  triggers: OLD_NOTEBOOK,
  *check(analysis) {
    const { origin } = analysis;
    for (const cell of analysis.cells) {
      const target = NAMES[origin?.language ?? 'python'];
      const local = target !== 'Python' && ranInIPython(analysis, cell);
      if (
        local ||
        (cell.side === 'spark' &&
          cell.language &&
          cell.language !== analysis.language)
      ) {
        const what = local
          ? 'ran locally, in IPython'
          : `is in ${NAMES[cell.language ?? 'python']}`;
        yield {
          cell,
          range: cell.magics[0],
          level: 'manual',
          message: `This cell ${what}, so it cannot run on the ${target} kernel. Rewrite it in ${target}, or move it to a notebook of its own.`
        };
      }
    }
  }
};
