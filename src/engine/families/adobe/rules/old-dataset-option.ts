import type { Analysis } from '../../../core/analysis';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Report, Rule } from '../../../core/rule';
import {
  ADOBE_PACKAGE,
  NEW_CLASS,
  OLD_CLASS,
  OLD_FORMAT,
  OLD_MEMBERS,
  oldMemberFor,
  type NewOption
} from '../old-api/names';
import { isFullPath } from '../old-api/options-class';
import { surveyOf, type StrayMember } from '../old-api/survey';
import { importNewClass, pointAtNewConnector } from '../rewrite/edits';

function rewrite(
  analysis: Analysis,
  stray: StrayMember,
  { member, key }: NewOption
): CellEdit[] {
  const { cell, node, nameNode, alias } = stray;

  if (cell.language === 'scala' && analysis.source.file) {
    return [
      replace(cell, node, `${NEW_CLASS}.${member}`),
      ...importNewClass(stray)
    ];
  }
  if (cell.language === 'scala' || !alias.oldOrigins.every(isFullPath)) {
    return [replace(cell, node, `"${key}"`)];
  }
  const { project } = surveyOf(analysis);
  return [
    replace(cell, nameNode, member),
    ...alias.oldOrigins
      .filter(origin => project.owns(origin.cell))
      .flatMap(pointAtNewConnector)
  ];
}

export const oldDatasetOption: Rule = {
  id: 'old-dataset-option',
  summary: `A member of \`${OLD_CLASS}\` is used outside a read or write.`,
  why: `Options are sometimes gathered in a map, or a key is kept in a variable. The fix names the new connector's key. It is for review, since the code that takes the key must be migrated too. \`batchId\`, \`sandboxId\` and unknown members have no equivalent.`,
  example: {
    kernel: 'sparkkernel',
    before: [
      `import ${OLD_FORMAT}.${OLD_CLASS}`,
      `val options = Map(${OLD_CLASS}.orgId -> org)`
    ],
    after: [
      `import ${OLD_FORMAT}.${OLD_CLASS}`,
      'val options = Map("ims-org" -> org)'
    ]
  },
  triggers: { words: [ADOBE_PACKAGE] },
  *check(analysis): Iterable<Report> {
    const { project, strays } = surveyOf(analysis);
    for (const stray of strays.filter(({ cell }) => project.owns(cell))) {
      const { cell, node, name } = stray;
      const equivalent = OLD_MEMBERS.get(oldMemberFor(name) ?? name);
      const problem = `\`${name}\` is a key of Adobe's old dataset format`;
      yield equivalent
        ? {
            cell,
            range: node,
            level: 'review',
            message: `${problem}. The fix names the new key, which only a migrated read or write understands.`,
            step: {
              patch: () => ({ edits: rewrite(analysis, stray, equivalent) })
            }
          }
        : {
            cell,
            range: node,
            level: 'manual',
            message: `${problem}, and the new connector has none like it. Remove it${name === 'batchId' ? ', and mind that a read then gives the whole dataset in place of one batch' : ''}.`
          };
    }
  }
};
