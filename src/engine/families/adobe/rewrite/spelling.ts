import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import type { CellEdit } from '../../../core/patch';
import { insertLines } from '../../../core/statement-edits';
import { freeName } from '../../../semantic/names';
import { asCall } from '../../../syntax/calls';
import { statementOf, withoutParentheses } from '../../../syntax/statements';
import { startsLine } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import type { DatasetAccess } from '../old-api/accesses';
import { NEW_CLASS, NEW_CLASS_PATH, type NewOption } from '../old-api/names';
import { isFullPath, type Alias } from '../old-api/options-class';
import { surveyOf } from '../old-api/survey';

/** How one read or write spells the new connector's keys. */
export interface Spelling {
  key(option: NewOption): string;
  /** Defines the alias, where that is new. */
  readonly definition?: readonly CellEdit[];
}

const NEW_ALIAS = 'qs_option';
const FRAME_METHODS = [
  'select',
  'selectExpr',
  'filter',
  'where',
  'withColumn',
  'drop',
  'repartition',
  'coalesce'
];
const INNER_SCOPES = [
  'lambda',
  'list_comprehension',
  'set_comprehension',
  'dictionary_comprehension',
  'generator_expression'
];

/** The quote that the chain's own strings have. */
export function quoteOf({ oldFormats: [format] }: DatasetAccess): string {
  return format?.node.text.startsWith("'") ? "'" : '"';
}

/** The user's alias, where every later call can see it and it can be made to name the new class. */
export function reusableAlias({
  anchor,
  allSettings,
  segments
}: DatasetAccess): Alias | undefined {
  const alias = allSettings.find(
    ({ kind }) => kind === 'option' || kind === 'lost'
  )?.alias;
  const scope = anchor.node.closest('function_definition');
  return anchor.cell.language === 'python' &&
    alias?.oldOrigins.every(isFullPath) &&
    segments.every(({ node }) => node.closest('function_definition') === scope)
    ? alias
    : undefined;
}

/** Code for the JVM's root package that runs no call of the user's a second time. */
function jvmOf({ action }: DatasetAccess, source: Place): string | undefined {
  let node = withoutParentheses(source.node);
  for (
    let call = asCall(node);
    call?.receiver && FRAME_METHODS.includes(call.name);
    call = asCall(node)
  ) {
    node = withoutParentheses(call.receiver);
  }
  return ['identifier', 'attribute'].includes(node.type) &&
    node.findAll('call').length === 0
    ? `${node.text}${action === 'write' ? '._sc' : ''}._jvm`
    : undefined;
}

function canDefineAbove({ segments }: DatasetAccess): boolean {
  const [{ cell, node: first }] = segments;
  const statement = statementOf(first);
  const scopeOf = (node: SyntaxNode): SyntaxNode | null =>
    node.closest('function_definition', 'class_definition', ...INNER_SCOPES);
  return (
    ['expression_statement', 'return_statement'].includes(statement.type) &&
    startsLine(cell.source, statement.start) &&
    segments.every(({ node }) => scopeOf(node) === scopeOf(statement))
  );
}

function newAliasName(analysis: Analysis): string {
  const isOurs = analysis.cells.some(
    cell => cell.mentions(`${NEW_ALIAS} = `) && cell.mentions(NEW_CLASS_PATH)
  );
  return isOurs ? NEW_ALIAS : freeName(analysis, NEW_ALIAS);
}

function newAliasValue(access: DatasetAccess): string | undefined {
  const jvm =
    access.source && canDefineAbove(access) && jvmOf(access, access.source);
  return jvm ? `${jvm}.${NEW_CLASS_PATH}` : undefined;
}

/** One definition serves a block: it goes above the first chain there that needs it, whichever is fixed first. */
function defineAlias(
  analysis: Analysis,
  access: DatasetAccess,
  name: string
): CellEdit[] {
  const [{ cell, node }] = access.segments;
  const block = statementOf(node).parent;
  const isDefined = block?.parts.some(
    ({ text, end }) =>
      end < node.start &&
      text.startsWith(`${name} = `) &&
      text.endsWith(NEW_CLASS_PATH)
  );
  if (isDefined) {
    return [];
  }
  const first =
    surveyOf(analysis).accesses.find(other => {
      const [start] = other.segments;
      return (
        start.cell === cell &&
        start.node.start < node.start &&
        statementOf(start.node).parent === block &&
        other.isOld &&
        !reusableAlias(other) &&
        newAliasValue(other)
      );
    }) ?? access;
  return insertLines(cell, first.segments[0].node, [
    `${name} = ${newAliasValue(first)}`
  ]);
}

/** `QSOption`'s members, except in a Scala notebook and where Python has no place to name the class. */
export function spellingFor(
  analysis: Analysis,
  access: DatasetAccess
): Spelling {
  const quote = quoteOf(access);
  const plain: Spelling = { key: ({ key }) => quote + key + quote };
  if (access.anchor.cell.language === 'scala') {
    return analysis.source.file
      ? { key: ({ member }) => `${NEW_CLASS}.${member}` }
      : plain;
  }
  const alias = reusableAlias(access);
  if (alias) {
    return { key: ({ member }) => `${alias.node.text}.${member}()` };
  }
  if (!newAliasValue(access)) {
    return plain;
  }
  const name = analysis.memo(newAliasName);
  return {
    definition: defineAlias(analysis, access, name),
    key: ({ member }) => `${name}.${member}()`
  };
}
