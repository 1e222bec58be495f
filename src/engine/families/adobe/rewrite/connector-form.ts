/** Rewrites an old read or write for the new connector, call by call, so that its layout stays. */
import {
  CONNECTOR_FORMAT,
  scalaCredentials
} from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import type { CellEdit } from '../../../core/patch';
import { insertLines, removeStatements } from '../../../core/statement-edits';
import { linksOf, type Segment } from '../../../semantic/chains';
import { projectOf } from '../../../semantic/project';
import type { Call } from '../../../syntax/calls';
import {
  assignedName,
  commentsIn,
  isStatement,
  statementOf
} from '../../../syntax/statements';
import {
  contains,
  indentAt,
  standsAlone,
  type TextEdit
} from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import type { DatasetAccess } from '../old-api/accesses';
import { DATASET_ID, MODE, SANDBOX_NAME } from '../old-api/names';
import type { Setting } from '../old-api/settings';
import {
  importNewClass,
  inCell,
  keepAsComment,
  pointAtNewConnector
} from './edits';
import { removeLink, separatorOf } from './layout';
import { quoteOf, reusableAlias, spellingFor, type Spelling } from './spelling';
import { targetOf } from './target';

interface Rewrite {
  readonly analysis: Analysis;
  readonly access: DatasetAccess;
  readonly spelling: Spelling;
  /** In a Scala notebook, the code for each credential, by key. */
  readonly credentials: ReadonlyMap<string, string>;
}

/** The definitions that the new form keeps using, and so points at the new connector. */
export function keptOrigins(access: DatasetAccess): Place[] {
  const origins = [
    ...access.oldFormats,
    ...(reusableAlias(access)?.oldOrigins ?? [])
  ];
  return [
    ...new Map(
      origins.map(origin => [`${origin.cell.id}:${origin.node.start}`, origin])
    ).values()
  ];
}

function valueOf(
  { credentials }: Rewrite,
  { equivalent, value }: Setting
): string | undefined {
  return (
    (equivalent &&
      equivalent !== SANDBOX_NAME &&
      credentials.get(equivalent.key)) ||
    value?.text
  );
}

/** A setting that was an argument of `load`, `save` or `options`, as calls of its own. */
function asCalls(rewrite: Rewrite, setting: Setting): string[] {
  const { kind, equivalent, code, value } = setting;
  if (equivalent) {
    return [
      `option(${rewrite.spelling.key(equivalent)}, ${valueOf(rewrite, setting)})`
    ];
  }
  if (
    kind === 'format' &&
    rewrite.access.oldFormats.some(({ node }) => value && contains(value, node))
  ) {
    const quote = quoteOf(rewrite.access);
    return [`format(${quote}${CONNECTOR_FORMAT}${quote})`];
  }
  return kind === 'id' || kind === 'lost' ? [] : [code];
}

function closingCalls(
  { analysis, access, spelling, credentials }: Rewrite,
  segment: Segment
): string[] {
  const target = targetOf(analysis, access, segment);
  if (!target) {
    return [];
  }
  const quote = quoteOf(access);
  const given = new Set(
    access.allSettings.map(({ equivalent }) => equivalent?.key)
  );
  const takesMode = access.action === 'read' || credentials.size > 0;
  return [
    ...[...credentials]
      .filter(([key]) => !given.has(key))
      .map(([key, code]) => `option("${key}", ${code})`),
    ...(takesMode
      ? [`option(${spelling.key(MODE)}, ${quote}${target.mode}${quote})`]
      : []),
    `option(${spelling.key(DATASET_ID)}, ${target.id.text})`,
    `${segment.finisher?.name}()`
  ];
}

function rewriteLink(
  rewrite: Rewrite,
  segment: Segment,
  link: Call,
  settings: readonly Setting[],
  separator: string
): TextEdit[] {
  const [first] = settings;
  const changed = (
    node: SyntaxNode | undefined,
    text: string | undefined
  ): TextEdit[] =>
    node && text && text !== node.text
      ? [{ start: node.start, end: node.end, text }]
      : [];
  if (first?.key && first.equivalent) {
    return [
      ...changed(first.key, rewrite.spelling.key(first.equivalent)),
      ...changed(first.value, valueOf(rewrite, first))
    ];
  }
  const isFinisher = link === segment.finisher;
  if (
    !isFinisher &&
    settings.every(({ kind }) => kind === 'format' || kind === 'other')
  ) {
    return [];
  }
  const calls = [
    ...settings.flatMap(setting => asCalls(rewrite, setting)),
    ...(isFinisher ? closingCalls(rewrite, segment) : [])
  ];
  return [
    calls.length > 0
      ? {
          start: link.nameNode.start,
          end: link.node.end,
          text: calls.join(separator)
        }
      : removeLink(segment.cell.source, link)
  ];
}

/** Whether the statement is `reader.option(…)` or `reader = reader.option(…)`, and no more. */
function onlySetsOptions({ cell, base, node, finisher }: Segment): boolean {
  const name = assignedName(node);
  const expression =
    name?.text === base.text && name.parent?.type.startsWith('assignment')
      ? name.parent
      : node;
  return (
    !finisher &&
    base.type === 'identifier' &&
    isStatement(expression) &&
    standsAlone(cell.source, expression)
  );
}

function rewriteSegment(rewrite: Rewrite, segment: Segment): CellEdit[] {
  const { access, credentials } = rewrite;
  const { cell, node, finisher } = segment;
  const { source } = cell;
  const settings = access.settings.get(segment) ?? [];
  const notes = settings
    .filter(({ kind }) => kind === 'lost')
    .flatMap(({ code }) => keepAsComment(cell, code));
  if (
    settings.every(({ kind }) => kind === 'lost') &&
    onlySetsOptions(segment)
  ) {
    return removeStatements(cell, [statementOf(node)], () => notes);
  }

  const byLink = new Map<Call, Setting[]>(
    linksOf(segment).map(link => [link, []])
  );
  for (const setting of settings) {
    byLink.get(setting.link)?.push(setting);
  }
  // Six options from the environment do not fit the line that one did.
  const lineBreak = `\n${indentAt(source, node.start)}  .`;
  const written = separatorOf(segment);
  const breaksLine = !written && credentials.size > 0 && finisher !== undefined;
  const edits = [...byLink].flatMap(([link, own]) => {
    const changes = rewriteLink(
      rewrite,
      segment,
      link,
      own,
      written ?? (breaksLine ? lineBreak : '.')
    );
    const gap = { start: link.receiver?.end ?? 0, end: link.nameNode.start };
    const breaks = breaksLine && changes.every(({ start }) => start >= gap.end);
    return [...(breaks ? [{ ...gap, text: lineBreak }] : []), ...changes];
  });
  const displaced = commentsIn(node, edits).filter(
    comment => !edits.some(({ text }) => text.includes(comment))
  );

  return [
    ...insertLines(cell, node, [...displaced, ...notes]),
    ...inCell(cell, edits)
  ];
}

/** `context` is the variable that holds Adobe's `ClientContext`, in that style of Scala notebook. */
export function toConnector(
  analysis: Analysis,
  access: DatasetAccess,
  context?: string
): CellEdit[] {
  const { anchor, segments } = access;
  const { file } = analysis.source;
  const isScala = anchor.cell.language === 'scala';
  const rewrite: Rewrite = {
    analysis,
    access,
    spelling: spellingFor(analysis, access),
    credentials: new Map(
      isScala && !file
        ? scalaCredentials(analysis.options.scalaStyle, context)
        : []
    )
  };
  const edits = segments.flatMap(segment => rewriteSegment(rewrite, segment));
  const pointed = keptOrigins(access)
    .filter(({ cell }) => projectOf(analysis).owns(cell))
    .flatMap(pointAtNewConnector)
    .filter(
      edit =>
        !edits.some(
          other => other.cellId === edit.cellId && contains(other, edit)
        )
    );
  return [
    ...(rewrite.spelling.definition ?? []),
    ...edits,
    ...pointed,
    ...(isScala && file ? importNewClass(segments[0]) : [])
  ];
}
