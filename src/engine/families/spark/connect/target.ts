import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import { targetOf } from '../../../core/options';
import type { CellEdit } from '../../../core/patch';
import { safeUnless, type Report, type Rule } from '../../../core/rule';
import type { TriggerContext } from '../../../core/triggers';
import { contains, type Range } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';

/** An `sc://` URL alone leaves plain notebooks be, since it was a setting before these rules were. */
function goesToConnect({ isOld, options }: TriggerContext): boolean {
  return isOld ? targetOf(options) === 'connect' : options.master === 'connect';
}

/** A use of something that Spark Connect lacks, and its mechanical form. */
export interface Rewrite extends Place {
  readonly message: string;
  readonly differences?: readonly string[];
  /** The expression that the rewrite does away with, so that no other rule reports it. */
  readonly claims: SyntaxNode;
  /** Set where several rewrites share their edits. */
  readonly key?: string;
  edits(): CellEdit[];
}

type Described = Pick<Rule, 'id' | 'summary' | 'why' | 'example' | 'tidies'> & {
  readonly words?: readonly string[];
};

export function connectRule(
  { words, example, ...described }: Described,
  check: Rule['check']
): Rule {
  return {
    ...described,
    example: { ...example, options: { master: 'connect' } },
    triggers: { when: goesToConnect, words },
    // The kernels and magics of other platforms choose their own Spark.
    check: analysis =>
      analysis.kernel.family === 'foreign'
        ? []
        : [...check(analysis)].filter(
            ({ cell }) =>
              analysis.origin ||
              !cell?.head.magics.some(({ name }) => name.endsWith('spark'))
          )
  };
}

export interface RewritingRule extends Rule {
  rewrites(analysis: Analysis): readonly Rewrite[];
}

function toReport(rewrite: Rewrite): Report {
  const { cell, node, message, differences = [], key } = rewrite;
  return {
    cell,
    range: node,
    ...safeUnless(message, differences),
    step: { key, patch: () => ({ edits: rewrite.edits() }) }
  };
}

export function rewritingRule(
  described: Described,
  find: (analysis: Analysis) => Iterable<Rewrite>
): RewritingRule {
  const list = (analysis: Analysis): Rewrite[] => [...find(analysis)];
  const rewrites = (analysis: Analysis): Rewrite[] => analysis.memo(list);
  return {
    ...connectRule(described, analysis => rewrites(analysis).map(toReport)),
    rewrites
  };
}

/** Whether a rewrite of `whole` that keeps only these parts would drop a comment. */
export function dropsComment(whole: SyntaxNode, ...kept: Range[]): boolean {
  return whole
    .findAll('comment', 'block_comment')
    .some(comment => !kept.some(part => contains(part, comment)));
}

export function commentOut({ language }: Cell, { text }: SyntaxNode): string[] {
  return text
    .split(/\r\n?|\n/)
    .map(line => `${language === 'scala' ? '//' : '#'} ${line}`);
}
