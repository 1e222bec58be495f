import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Report, Rule } from '../../../core/rule';
import { deadStatements } from '../../../semantic/dead-code';
import { asCall } from '../../../syntax/calls';
import { assignedName, withParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { findMentions, renamedUses } from '../old-api/mentions';
import {
  ADOBE_PACKAGE,
  NEW_CLASS,
  OLD_CLASS,
  OLD_FORMAT
} from '../old-api/names';
import { isFullPath } from '../old-api/options-class';
import { originsOf, surveyOf } from '../old-api/survey';
import {
  importNewClass,
  pointAtNewConnector,
  removeAll
} from '../rewrite/edits';

const PRINTING = [
  'print',
  'println',
  'display',
  'debug',
  'info',
  'warn',
  'warning',
  'error'
];

function removal(
  analysis: Analysis,
  place: Place,
  what: string
): Report | undefined {
  const statements = deadStatements(analysis, place);
  return (
    statements && {
      cell: place.cell,
      range: place.node,
      level: 'safe',
      message: `Nothing reads this name for ${what} any more. The fix removes it.`,
      breaksCell: place.node.type !== 'string',
      step: { patch: () => ({ edits: removeAll(statements) }) }
    }
  );
}

function renaming(
  analysis: Analysis,
  place: Place,
  message: string,
  edits: () => CellEdit[]
): Report {
  const isHeldBack = surveyOf(analysis).isHeldBack(place);
  return {
    cell: place.cell,
    range: place.node,
    level: analysis.source.file && !isHeldBack ? 'safe' : 'review',
    message: `${message} Any code that uses it must be migrated too${isHeldBack ? ', and not all of that has a safe fix' : ''}.`,
    step: { patch: () => ({ edits: edits() }) }
  };
}

function manual({ cell, node }: Place): Report {
  return {
    cell,
    range: node,
    level: 'manual',
    message: `This names Adobe's old dataset API in a way that we cannot follow. Move it to the format \`${CONNECTOR_FORMAT}\` and \`${NEW_CLASS}\`.`
  };
}

function reportClass(analysis: Analysis, place: Place): Report {
  const message = `\`${OLD_CLASS}\` is gone, and \`${NEW_CLASS}\` takes its place.`;
  const isImported = place.cell.language === 'scala' && analysis.source.file;
  return (
    removal(analysis, place, `\`${OLD_CLASS}\``) ??
    (isFullPath(place)
      ? renaming(analysis, place, message, () => pointAtNewConnector(place))
      : isImported
        ? renaming(analysis, place, message, () => [
            replace(place.cell, place.node, NEW_CLASS),
            ...importNewClass(place)
          ])
        : manual(place))
  );
}

/** Whether the string is handed to code that may give it to Spark, and is not just shown or compared. */
function isHandedOn(node: SyntaxNode): boolean {
  const { parent } = withParentheses(node);
  const call = asCall(parent?.parent);
  if (call && parent === call.argumentList) {
    return !PRINTING.includes(call.name) && call.receiver?.type !== 'string';
  }
  return parent?.type === 'infix_expression'
    ? ['format', '->'].includes(parent.child('operator')?.text ?? '')
    : [
        'keyword_argument',
        'default_parameter',
        'typed_default_parameter',
        'parameter',
        'pair',
        'conditional_expression',
        'if_expression',
        'ERROR'
      ].includes(parent?.type ?? '');
}

/** The old format's name, where no read or write that we can follow uses it. */
function reportLooseFormat(
  analysis: Analysis,
  place: Place
): Report | undefined {
  const uses = surveyOf(analysis).project.usesOf(place);
  const { migrated, usesSpark } = analysis.memo(evidence);
  return (
    (migrated
      ? removal(analysis, place, 'the old dataset format')
      : undefined) ??
    (usesSpark && uses.some(node => node && isHandedOn(node))
      ? manual(place)
      : undefined)
  );
}

function evidence({ cells }: Analysis): {
  migrated: boolean;
  usesSpark: boolean;
} {
  return {
    migrated: cells.some(cell => cell.mentions('%dataset', CONNECTOR_FORMAT)),
    usesSpark: cells.some(cell => cell.mentions('.read', '.write'))
  };
}

export const oldDatasetAlias: Rule = {
  id: 'old-dataset-alias',
  summary: `An alias of \`${OLD_CLASS}\`, or a constant for the old format, is left over.`,
  why: `It is removed once nothing reads it, with any helper that only returns it. Where other files may use it, it is pointed at \`${NEW_CLASS}\` or the new format. Any other use of the old package is reported.`,
  example: {
    before: [
      `dataset_options = sc._jvm.${OLD_FORMAT}.${OLD_CLASS}\nlimit = 10`
    ],
    after: ['limit = 10']
  },
  tidies: true,
  triggers: { words: [ADOBE_PACKAGE] },
  *check(analysis): Iterable<Report> {
    const { project, accesses, strays } = surveyOf(analysis);
    const keyOf = ({ cell, node }: Place): string => `${cell.id}:${node.start}`;
    // The fixes of these see to the definitions that they use.
    const pending = new Set(
      [
        ...accesses
          .filter(({ isOld, anchor }) => isOld && project.owns(anchor.cell))
          .flatMap(originsOf),
        ...strays
          .filter(({ cell }) => project.owns(cell))
          .flatMap(({ alias }) => alias.oldOrigins)
      ].map(keyOf)
    );
    const inUse = new Set(
      accesses.flatMap(({ oldFormats }) => oldFormats).map(keyOf)
    );
    const reportFormat = (place: Place): Report | undefined =>
      inUse.has(keyOf(place))
        ? renaming(
            analysis,
            place,
            `This is Adobe's old dataset format, and \`${CONNECTOR_FORMAT}\` takes its place.`,
            () => pointAtNewConnector(place)
          )
        : reportLooseFormat(analysis, place);

    const renamed = renamedUses(analysis);
    for (const cell of analysis.cells) {
      const { classes, packages, formats, indirect } =
        cell.code.memo(findMentions);
      const open = (nodes: readonly SyntaxNode[]): Place[] =>
        nodes
          .map(node => ({ cell, node }))
          .filter(place => !pending.has(keyOf(place)));
      yield* [
        ...open([...classes, ...(renamed.get(cell) ?? [])]).map(place =>
          reportClass(analysis, place)
        ),
        ...open(packages)
          .filter(({ node }) => pending.size === 0 || !assignedName(node))
          .map(
            place =>
              removal(analysis, place, 'the old dataset package') ??
              manual(place)
          ),
        ...open(formats).flatMap(place => reportFormat(place) ?? []),
        ...open(indirect).map(manual)
      ];
    }
  }
};
