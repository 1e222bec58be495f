import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import type { Report, Rule } from '../../../core/rule';
import type { Project } from '../../../semantic/project';
import { asMember } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { applyEdits, listNames, type Range } from '../../../syntax/text';
import type { DatasetAccess } from '../old-api/accesses';
import {
  differencesOf,
  missingCredentials,
  type Form
} from '../old-api/differences';
import { ADOBE_PACKAGE, OLD_FORMAT } from '../old-api/names';
import { originsOf, surveyOf } from '../old-api/survey';
import { fileName } from '../recipe/paths';
import { keptOrigins, toConnector } from '../rewrite/connector-form';
import { fitsMagic, toMagic } from '../rewrite/magic-form';
import {
  requireClientContext,
  requireExtension,
  type Setup
} from '../rewrite/setup';

const SECRET_WORDS = ['token', 'key', 'secret', 'password', 'code'];
const SHARED =
  'It shares an alias or constant with code that has no safe fix, and that fails until it is migrated too.';

/** A write is marked from `write` on where its frame is an expression, which may be a read. */
function rangeOf({ anchor: { base, node }, action }: DatasetAccess): Range {
  const member = asMember(base);
  const skipsFrame =
    action === 'write' && member && member.receiver.type !== 'identifier';
  return {
    start: skipsFrame ? member.nameNode.start : node.start,
    end: node.end
  };
}

function maskedCode(
  { anchor, settings }: DatasetAccess,
  { start, end }: Range
): string {
  const masks = (settings.get(anchor) ?? [])
    .filter(
      ({ name, value }) =>
        stringValue(value) !== undefined &&
        SECRET_WORDS.some(word => name.toLowerCase().includes(word))
    )
    .flatMap(({ value }) =>
      value
        ? [
            {
              start: value.start - start,
              end: value.end - start,
              text: '"***"'
            }
          ]
        : []
    );
  return applyEdits(anchor.cell.source.slice(start, end), masks);
}

/** The other files that define something which the new form relies on. */
function alsoToFix(project: Project, origins: readonly Place[]): string[] {
  const names = origins
    .filter(({ cell }) => !project.owns(cell))
    .map(({ cell }) => fileName(project.moduleOf(cell).path));
  return names.length > 0
    ? [
        `Fix ${listNames([...new Set(names)])} as well: this code takes an old name from there.`
      ]
    : [];
}

function formFor(analysis: Analysis, access: DatasetAccess): Form {
  if (access.anchor.cell.language === 'scala' && !analysis.source.file) {
    return 'scala-notebook';
  }
  return !access.obstacle && fitsMagic(analysis, access)
    ? 'magic'
    : 'own-values';
}

/** The cell that the new form needs above its first use. */
function setupFor(
  analysis: Analysis,
  old: readonly { access: DatasetAccess; form: Form }[]
): Setup {
  const cellsOf = (wanted: Form): Cell[] =>
    old.flatMap(({ access, form }) =>
      form === wanted ? access.segments.map(({ cell }) => cell) : []
    );
  const [first] = cellsOf('scala-notebook');
  const magics = cellsOf('magic');
  return first && analysis.options.scalaStyle === 'client-context'
    ? requireClientContext(analysis, first)
    : {
        requires:
          magics.length > 0 ? requireExtension(analysis, new Set(magics)) : []
      };
}

export const oldDatasetFormat: Rule = {
  id: 'old-dataset-format',
  summary: `A dataset is read or written in Adobe's old format, \`${OLD_FORMAT}\`.`,
  why: `Adobe's Spark 2.4 runtime dropped the format and its \`DataSetOptions\`.

- A top-level statement of a Python notebook becomes a \`%dataset\` line. An id that is a constant is written out, and any other as \`{name}\`.
- Inside a function, class or larger expression, and in a recipe, the calls move to \`${CONNECTOR_FORMAT}\` and \`QSOption\`, with your own values.
- A Scala notebook gets that format with credentials from the environment, or from \`ClientContext\` if the setting says so.

The mode is always written. It is \`batch\` unless the setting says otherwise or the dataset is known to be small, since an interactive read stops at 10 minutes and 5 million rows.

\`batchId\`, \`sandboxId\`, a save mode and unknown options have no equivalent, so their fix is for review. A call that it leaves out stays as a comment.`,
  example: {
    before: [
      `orders = spark.read.format("${OLD_FORMAT}") \\
    .option("orgId", "0A1B2C3D@AdobeOrg") \\
    .load("5e68141134492718af974844")`
    ],
    after: [
      '%dataset read --datasetId 5e68141134492718af974844 --dataFrame orders --mode batch'
    ]
  },
  triggers: { words: [ADOBE_PACKAGE] },
  *check(analysis): Iterable<Report> {
    const { project, accesses, isHeldBack } = surveyOf(analysis);
    const old = accesses
      .filter(({ isOld, anchor }) => isOld && project.owns(anchor.cell))
      .map(access => {
        const form = formFor(analysis, access);
        return { access, form, differences: differencesOf(access, form) };
      });
    const setup = setupFor(analysis, old);
    const underReview = new Set(
      old
        .flatMap(({ access, differences }) =>
          differences.length > 0 ? originsOf(access) : []
        )
        .map(({ node }) => node)
    );

    for (const { access, form, differences } of old) {
      const { action, obstacle, anchor } = access;
      const range = rangeOf(access);
      const found = {
        cell: anchor.cell,
        range,
        code: maskedCode(access, range)
      };
      const problem = `This ${action} uses Adobe's old dataset format.`;
      if (obstacle) {
        yield {
          ...found,
          level: 'manual',
          message: `${problem} It has no fix, as ${obstacle}. Use the format \`${CONNECTOR_FORMAT}\`, with the id in the option \`dataset-id\`.`
        };
        continue;
      }
      const asMagic = form === 'magic';
      const origins = asMagic ? [] : keptOrigins(access);
      const isShared =
        differences.length === 0 &&
        origins.some(
          origin => isHeldBack(origin) || underReview.has(origin.node)
        );
      yield {
        ...found,
        level: differences.length > 0 || isShared ? 'review' : 'safe',
        message: [
          problem,
          `\`${asMagic ? `%dataset ${action}` : CONNECTOR_FORMAT}\` takes its place.`,
          ...(isShared ? [SHARED] : differences),
          ...(form === 'own-values' ? missingCredentials(access) : []),
          ...alsoToFix(project, origins)
        ].join(' '),
        requires: form === 'own-values' ? [] : setup.requires,
        step: {
          patch: () => ({
            edits: asMagic
              ? toMagic(analysis, access)
              : toConnector(analysis, access, setup.context)
          })
        }
      };
    }
  }
};
