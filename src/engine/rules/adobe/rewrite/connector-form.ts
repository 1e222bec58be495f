/** Rewrites an old read or write for the new connector, call by call, so that its layout stays. */
import {
  CONNECTOR_FORMAT,
  scalaCredentials
} from '../../../../snippets/connector';
import type { Analysis } from '../../../analysis/analysis';
import type { Segment } from '../../../analysis/chains';
import { projectOf } from '../../../analysis/project';
import type { Place } from '../../../analysis/variables';
import type { CellEdit } from '../../../fixes/patch';
import type { Call } from '../../../syntax/calls';
import {
  assignedName,
  commentsIn,
  contains,
  insertAbove,
  ownsLines,
  isStatement,
  statementOf
} from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { indentAt, skip, type TextEdit } from '../../../text';
import type { Access } from '../old-api/accesses';
import { DATASET_ID, MODE, SANDBOX_NAME } from '../old-api/names';
import type { Setting } from '../old-api/settings';
import {
  importNewClass,
  inCell,
  keepAsComment,
  pointAtNewConnector,
  removeAll
} from './edits';
import { quoteOf, reusableAlias, spellingFor, type Spelling } from './spelling';
import { targetOf } from './target';

interface Rewrite {
  readonly analysis: Analysis;
  readonly access: Access;
  readonly spelling: Spelling;
  /** In a Scala notebook, the code for each credential, by key. */
  readonly credentials: ReadonlyMap<string, string>;
}

/** The definitions that the new form keeps using, and so points at the new connector. */
export function keptOrigins(access: Access): Place[] {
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

/** What stands between two calls, dot included, going by the last that is on a line of its own. */
function separatorOf({
  cell: { source },
  setters,
  finisher
}: Segment): string | undefined {
  for (const { receiver, nameNode } of [
    ...setters,
    ...(finisher ? [finisher] : [])
  ].reverse()) {
    const gap = source.slice(receiver?.end, nameNode.start);
    if (gap.includes('\n')) {
      const indent = indentAt(source, nameNode.start);
      const continuation =
        nameNode.parent?.children.some(
          ({ type }) => type === 'line_continuation'
        ) || gap.trimStart().startsWith('\\')
          ? gap.slice(0, gap.indexOf('\\') + 1).replace('.', '')
          : '';
      return gap.endsWith('.')
        ? `${continuation}\n${indent}.`
        : `.${continuation}\n${indent}`;
    }
  }
  return undefined;
}

/** Removes a call. A comment after it keeps its line, so that it does not seem to be about the call above. */
function removeLink(source: string, { receiver, node }: Call): TextEdit {
  const dot = node.child('function')?.children.find(({ type }) => type === '.');
  const next = skip(source, node.end);
  return dot && (source[next] === '#' || source.startsWith('//', next))
    ? { start: dot.start, end: next, text: '' }
    : { start: receiver?.end ?? node.start, end: node.end, text: '' };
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

function rewriteSegment(rewrite: Rewrite, segment: Segment): CellEdit[] {
  const { access, spelling, credentials } = rewrite;
  const { cell, node, base, setters, finisher } = segment;
  const { source } = cell;
  const settings = access.settings.get(segment) ?? [];
  const notes = settings
    .filter(({ kind }) => kind === 'lost')
    .flatMap(({ code }) => keepAsComment(cell, code));
  const statement = statementOf(node);
  const onlyLoses =
    settings.length > 0 &&
    settings.every(({ kind }) => kind === 'lost') &&
    base.type === 'identifier';
  if (
    onlyLoses &&
    (isStatement(node) || assignedName(node)?.text === base.text) &&
    statement.end === node.end &&
    ownsLines(source, statement) &&
    (cell.language === 'python' ||
      statement === node ||
      statement === node.parent)
  ) {
    return removeAll([{ cell, node: statement }], () => notes);
  }

  const byLink = new Map<Call, Setting[]>(
    [...setters, ...(finisher ? [finisher] : [])].map(link => [link, []])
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
  const definition =
    spelling.definition && segment === access.segments[0]
      ? [spelling.definition]
      : [];
  return inCell(cell, [
    ...insertAbove(source, node, [...definition, ...displaced, ...notes]),
    ...edits
  ]);
}

/** `context` is the variable that holds Adobe's `ClientContext`, in that style of Scala notebook. */
export function toConnector(
  analysis: Analysis,
  access: Access,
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
    ...edits,
    ...pointed,
    ...(isScala && file ? importNewClass(segments[0]) : [])
  ];
}
