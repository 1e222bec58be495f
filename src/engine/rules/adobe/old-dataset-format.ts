import { CONNECTOR_FORMAT } from '../../../snippets/connector';
import type { Analysis } from '../../analysis/analysis';
import type { Report, Rule } from '../../rule';
import { asMember } from '../../syntax/calls';
import { stringValue } from '../../syntax/literals';
import { applyEdits, listNames, type Range } from '../../text';
import type { Access } from './old-api/accesses';
import { differenceFor } from './old-api/differences';
import { onlyLooksUp } from './old-api/lookups';
import { OLD_FORMAT, SANDBOX_NAME } from './old-api/names';
import { surveyOf } from './old-api/survey';
import { keptOrigins, toConnector } from './rewrite/connector-form';
import { fitsMagic, isLostInMagic, toMagic } from './rewrite/magic-form';
import { requireClientContext, requireExtension } from './rewrite/setup';

const SECRET_WORDS = ['token', 'key', 'secret', 'password', 'code'];

/** A write is marked from `write` on where its frame is an expression, which may be a read. */
function rangeOf({ anchor: { base, node }, action }: Access): Range {
  const member = asMember(base);
  const skipsFrame =
    action === 'write' && member && member.receiver.type !== 'identifier';
  return {
    start: skipsFrame ? member.nameNode.start : node.start,
    end: node.end
  };
}

function maskedCode(
  { anchor, settings }: Access,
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

/** The credentials that the user's own code works out, which the kernel's would replace. */
function computedCredentials({ allSettings }: Access): string[] {
  const names = allSettings
    .filter(
      ({ equivalent, value }) =>
        equivalent &&
        equivalent !== SANDBOX_NAME &&
        value &&
        !onlyLooksUp(value)
    )
    .map(({ name }) => name);
  return names.length > 0
    ? [
        `The kernel's credentials take the place of the code that gives ${listNames(names)}.`
      ]
    : [];
}

function differencesOf(
  analysis: Analysis,
  access: Access,
  asMagic: boolean
): string[] {
  const { action, allSettings, anchor } = access;
  const usesKernelCredentials =
    asMagic || (anchor.cell.language === 'scala' && !analysis.source.file);
  const settings = allSettings
    .filter(setting =>
      asMagic
        ? isLostInMagic(setting)
        : setting.kind === 'lost' || setting.kind === 'other'
    )
    .map(setting =>
      differenceFor(setting, action, !asMagic && setting.kind === 'other')
    );
  const isShared =
    !asMagic &&
    settings.length === 0 &&
    keptOrigins(access).some(surveyOf(analysis).isHeldBack);
  return [
    ...new Set(settings),
    ...(usesKernelCredentials ? computedCredentials(access) : []),
    ...(isShared
      ? [
          'It shares an alias or constant with old code that has no safe fix, and that fails until it is migrated too.'
        ]
      : [])
  ];
}

/** The other files that define something which the new form relies on. */
function alsoToFix(analysis: Analysis, access: Access): string[] {
  const { project } = surveyOf(analysis);
  const names = keptOrigins(access)
    .filter(({ cell }) => !project.owns(cell))
    .map(({ cell }) => project.moduleOf(cell).path.split('/').at(-1) ?? '');
  return names.length > 0
    ? [
        `Fix ${listNames([...new Set(names)])} as well: this code takes an old name from there.`
      ]
    : [];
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
  *check(analysis): Iterable<Report> {
    const { project, accesses } = surveyOf(analysis);
    const old = accesses.filter(
      ({ isOld, anchor }) => isOld && project.owns(anchor.cell)
    );
    if (old.length === 0) {
      return;
    }
    const magics = new Set(
      old.filter(access => !access.obstacle && fitsMagic(analysis, access))
    );
    const extension = requireExtension(
      analysis,
      new Set(
        [...magics].flatMap(({ segments }) => segments.map(({ cell }) => cell))
      )
    );
    const usesContext =
      analysis.options.scalaStyle === 'client-context' &&
      analysis.language === 'scala' &&
      !analysis.source.file;
    const context = usesContext
      ? requireClientContext(analysis, old[0].segments[0].cell)
      : undefined;

    for (const access of old) {
      const {
        action,
        obstacle,
        anchor: { cell }
      } = access;
      const range = rangeOf(access);
      const found = { cell, range, code: maskedCode(access, range) };
      const problem = `This ${action} uses Adobe's old dataset format.`;
      if (obstacle) {
        yield {
          ...found,
          level: 'manual',
          message: `${problem} It has no fix, as ${obstacle}. Use the format \`${CONNECTOR_FORMAT}\`, with the id in the option \`dataset-id\`.`
        };
        continue;
      }
      const asMagic = magics.has(access);
      const differences = differencesOf(analysis, access, asMagic);
      const replacement = asMagic
        ? `\`%dataset ${action}\``
        : `\`${CONNECTOR_FORMAT}\``;
      yield {
        ...found,
        level: differences.length > 0 ? 'review' : 'safe',
        message: [
          problem,
          `${replacement} takes its place.`,
          ...differences,
          ...alsoToFix(analysis, access)
        ].join(' '),
        requires: asMagic ? extension : context?.requires,
        step: {
          patch: () => ({
            edits: asMagic
              ? toMagic(analysis, access)
              : toConnector(analysis, access, context?.name)
          })
        }
      };
    }
  }
};
