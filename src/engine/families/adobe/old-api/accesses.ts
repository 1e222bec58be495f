import {
  CONNECTOR_FORMAT,
  type DatasetAction
} from '../../../../snippets/connector';
import type { Cell, Place } from '../../../core/cell';
import { findChains, type Chain, type Segment } from '../../../semantic/chains';
import type { Project } from '../../../semantic/project';
import { traceString } from '../../../semantic/values';
import { asMember } from '../../../syntax/calls';
import { callsIn } from '../../../syntax/cell-index';
import type { Code } from '../../../syntax/code';
import { stringValue } from '../../../syntax/literals';
import { statementOf, withoutParentheses } from '../../../syntax/statements';
import { contains } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { isDatasetIdKey, isNewMember, OLD_FORMAT, OLD_MEMBERS } from './names';
import { settingsOf, type Setting } from './settings';

/** A read or write of an Adobe dataset. */
export interface DatasetAccess extends Chain {
  readonly action: DatasetAction;
  /** The segment that names the format. */
  readonly anchor: Segment;
  readonly settings: ReadonlyMap<Segment, readonly Setting[]>;
  readonly allSettings: readonly Setting[];
  /** The literals that still name the old format. */
  readonly oldFormats: readonly Place[];
  /** False once the calls are in the new form, even if a constant or alias lags behind. */
  readonly isOld: boolean;
  /** Why it cannot be rewritten. */
  readonly obstacle?: string;
}

/** The calls that may name a format, each with that argument. */
function formatArguments(
  code: Code
): { call: SyntaxNode; format: SyntaxNode }[] {
  const { source } = code;
  const mayHold =
    source.includes(OLD_FORMAT) ||
    (source.includes('format') &&
      ['read', 'write', 'load', 'save'].some(word => source.includes(word)));
  return (mayHold ? callsIn(code, ['format', 'load', 'save']) : []).flatMap(
    call => {
      const format =
        call.name === 'format'
          ? (call.arguments[0] ?? call.keywords.get('source'))
          : (call.keywords.get('format') ?? call.arguments[1]);
      return format && call.receiver && stringValue(call.receiver) === undefined
        ? [{ call: call.node, format }]
        : [];
    }
  );
}

function isAdobeFormat(value: string | undefined): boolean {
  return value === OLD_FORMAT || value === CONNECTOR_FORMAT;
}

function errorsIn(code: Code): readonly SyntaxNode[] {
  return code.tree?.hasError ? code.tree.root.findAll('ERROR') : [];
}

/** In Python the whole statement counts, and what it lies in: a line may be moved or replaced. */
function isBroken({ cell, node }: Segment): boolean {
  const errors = cell.code.memo(errorsIn);
  if (errors.length === 0 || cell.language === 'scala') {
    return errors.some(error => contains(node, error));
  }
  const statement = statementOf(node);
  return errors.some(
    ({ start, end }) => start <= statement.end && statement.start < end
  );
}

function findObstacle(
  project: Project,
  chain: Chain,
  anchor: Segment,
  settings: DatasetAccess['settings']
): string | undefined {
  const { segments, escapes } = chain;
  const finished = segments.filter(segment => segment.finisher);
  const formats = segments
    .flatMap(segment => settings.get(segment) ?? [])
    .filter(({ kind }) => kind === 'format');
  const isBranch = (cell: Cell, node: SyntaxNode): boolean =>
    project
      .variableAt({ cell, node })
      .occurrences.some(({ use }) => use.node === node && use.conditional);
  const hasOneId = (segment: Segment): boolean => {
    const ids =
      settings.get(segment)?.filter(({ kind }) => kind === 'id') ?? [];
    return (
      ids.length === 1 &&
      !['list', 'list_splat', 'ascription_expression'].includes(
        ids[0].value?.type ?? ''
      )
    );
  };
  if (segments.some(isBroken)) {
    return 'the statement has a syntax error';
  }
  if (finished.length === 0 || escapes) {
    return 'the way from `read` to `load`, or from `write` to `save`, cannot be followed from here';
  }
  const formatMayDiffer = anchor.finisher
    ? finished.length > 1
    : anchor !== segments[0] && isBranch(anchor.cell, anchor.base);
  if (formats.length > 1 || formatMayDiffer) {
    return 'the same variable also serves another format';
  }
  return finished.every(hasOneId)
    ? undefined
    : 'it does not pass exactly one dataset id to `load` or `save`';
}

function toAccess(project: Project, chain: Chain): DatasetAccess | undefined {
  const settings = new Map(
    chain.segments.map(segment => [segment, settingsOf(project, segment)])
  );
  const allSettings = chain.segments.flatMap(
    segment => settings.get(segment) ?? []
  );
  const formats = allSettings.flatMap(setting => {
    const { kind, cell, value } = setting;
    const text =
      kind === 'format' && value
        ? traceString(project, { cell, node: value })
        : undefined;
    return value && text && isAdobeFormat(text.value)
      ? [
          {
            value: text.value,
            literals: text.literals,
            setting,
            node: withoutParentheses(value)
          }
        ]
      : [];
  });
  const [format] = formats;
  const anchor = chain.segments.find(segment =>
    settings.get(segment)?.includes(format?.setting)
  );
  const finisher = chain.segments.find(segment => segment.finisher)?.finisher;
  const opener = asMember(chain.segments[0].base)?.nameNode.text;
  const opensChain = ['read', 'write', 'readStream', 'writeStream'].includes(
    opener ?? ''
  );
  if (
    !anchor ||
    !(
      finisher ||
      opensChain ||
      allSettings.some(({ kind }) => kind === 'option')
    )
  ) {
    return undefined;
  }

  // A constant may already have been changed for the sake of another chain.
  const viaConstant = format.literals[0].node !== format.node;
  const hasOldCalls = allSettings.some(
    ({ kind, name }) =>
      kind === 'id' || (OLD_MEMBERS.has(name) && !isNewMember(name))
  );
  const hasNewCalls =
    allSettings.some(({ name }) => isDatasetIdKey(name)) &&
    !allSettings.some(({ kind }) => kind === 'id');
  return {
    segments: chain.segments,
    source: chain.source,
    escapes: chain.escapes,
    action:
      finisher?.name === 'save' || opener?.startsWith('write')
        ? 'write'
        : 'read',
    anchor,
    settings,
    allSettings,
    oldFormats: formats.flatMap(({ value, literals }) =>
      value === OLD_FORMAT ? literals : []
    ),
    isOld:
      !hasNewCalls &&
      (formats.some(({ value }) => value === OLD_FORMAT) ||
        (viaConstant && hasOldCalls)),
    obstacle: opener?.endsWith('Stream')
      ? 'the new connector is not known to stream'
      : findObstacle(project, chain, anchor, settings)
  };
}

/** The reads and writes in either of Adobe's formats, in the document and its neighbours. */
export function findAccesses(project: Project): DatasetAccess[] {
  const calls = project.cells.flatMap(cell =>
    cell.code
      .memo(formatArguments)
      .filter(({ format }) =>
        isAdobeFormat(traceString(project, { cell, node: format })?.value)
      )
      .map(({ call }) => ({ cell, node: call }))
  );
  return findChains(project, calls).flatMap(
    chain => toAccess(project, chain) ?? []
  );
}
