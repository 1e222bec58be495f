import type { Analysis } from '../../../core/analysis';
import type { Side } from '../../../core/cell';
import { insert, replaceStatement, shownExpression } from '../../../core/edits';
import type { Patch } from '../../../core/patch';
import { namesIn } from '../../../semantic/names';
import { parseFlags } from '../../../syntax/flags';
import { indentAt } from '../../../syntax/text';
import { placeBody } from '../dialects';
import { SPARK_FLAGS } from '../dialects/flags';
import { kernelDifferences } from '../kernel-differences';
import { extent, isHead, removeHead } from './edits';
import { asPandas, fetchDifferences } from './fetch';
import {
  declareGlobal,
  scopeDifferences,
  scopeObstacle
} from './function-scope';
import { label, sparkCode, type MagicUse } from './magic-uses';
import { readFetch } from './transfers';

/** The name that `-o` copies to pandas. Scala has no local side to copy to. */
export function copiedName(
  { language }: Analysis,
  { magic }: MagicUse
): string | undefined {
  return language === 'python' && magic.name === 'spark'
    ? readFetch(magic).output?.text
    : undefined;
}

/** Why this body cannot take the magic's place, if so. */
export function sparkCodeObstacle(
  analysis: Analysis,
  use: MagicUse
): string | undefined {
  const { magic, cell, call } = use;
  const error = magic.name === 'spark' ? readFetch(magic).error : undefined;
  if (error) {
    return `${label(use)} has no rewrite, because ${error}. Correct it, or remove the line.`;
  }
  if (!call) {
    return undefined;
  }
  const tree = sparkCode(analysis, use).tree;
  const isForeign = placeBody(magic, () => 'python')?.[1] !== 'python';
  // Indenting would change a string that spans lines, and a function cannot import `*`.
  const unmovable =
    indentAt(cell.source, call.node.start) !== '' &&
    tree?.root
      .findAll('string', 'wildcard_import')
      .some(node => node.type !== 'string' || node.text.includes('\n'));
  return analysis.language !== 'python' ||
    isForeign ||
    !tree ||
    tree.hasError ||
    unmovable
    ? 'The code in this call cannot stand in its place as Python. Move it to a cell of its own.'
    : scopeObstacle(analysis, use);
}

function sessionNames({ cells }: Analysis): Set<string | undefined> {
  return new Set(
    cells
      .flatMap(({ head }) =>
        head.magics
          .filter(({ name }) => name === 'spark')
          .map(magic => parseFlags(magic, SPARK_FLAGS).values.session?.text)
      )
      .filter(Boolean)
  );
}

export function sparkCodeDifferences(
  analysis: Analysis,
  use: MagicUse
): string[] {
  const { call, cell, magic } = use;
  const hidesValue =
    call &&
    shownExpression(sparkCode(analysis, use)) &&
    cell.root?.parts.at(-1) !== call.node.parent;
  const sessions =
    magic.name === 'spark' ? analysis.memo(sessionNames).size : 0;
  return [
    ...fetchDifferences(use, readFetch(magic)),
    ...scopeDifferences(analysis, use),
    ...(analysis.origin?.dialect === 'kernel'
      ? []
      : kernelDifferences(analysis, cell)),
    ...(use.copies === undefined
      ? []
      : [
          'The value went as text in code; now it is assigned, so quotes and backslashes in it stay, and a list is shared.'
        ]),
    ...(hidesValue
      ? ["The value of the code's last line is no longer shown."]
      : []),
    ...(sessions > 1
      ? [
          'The notebook names several sessions, whose variables will now be shared.'
        ]
      : [])
  ];
}

function dedent(code: string): string {
  const lines = code.trimEnd().split('\n');
  const first = lines.findIndex(line => line.trim() !== '');
  const indent = indentAt(lines[first] ?? '', 0);
  return lines
    .slice(first)
    .map(line => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n');
}

/** The body, then the pandas copy that `-o` asked for, with the frame's new name on a side that renames it. */
export function rewriteSparkCode(
  analysis: Analysis,
  use: MagicUse,
  { local: localName, spark: sparkName }: Partial<Record<Side, string>> = {}
): Patch {
  const { cell, body = '' } = use;
  const name = copiedName(analysis, use);
  const [before, after] = name ? asPandas(analysis, readFetch(use.magic)) : [];
  const copy = name
    ? `${localName ?? name} = ${before}${sparkName ?? name}${after}`
    : '';

  if (!isHead(use) || body.trim() === '') {
    const written = namesIn(sparkCode(analysis, use)).flatMap(
      ({ name, kind, deferred }) =>
        kind === 'write' && !deferred ? [name] : []
    );
    const onlyComments =
      use.call &&
      !copy &&
      body.trim() !== '' &&
      sparkCode(analysis, use).tree?.root.parts.length === 0;
    const code = [use.copies ?? dedent(body), onlyComments ? 'pass' : copy]
      .filter(Boolean)
      .join('\n');
    return {
      edits: [
        ...declareGlobal(use, name ? [...written, localName ?? name] : written),
        replaceStatement(cell, extent(use), code)
      ]
    };
  }
  if (copy && shownExpression(cell.code)) {
    // A line under the expression would hide its value.
    return {
      edits: [removeHead(use)],
      inserts: [{ belowId: cell.id, source: copy }]
    };
  }
  const indent = indentAt(cell.source, cell.root?.parts[0]?.start ?? 0);
  return {
    edits: [
      removeHead(use),
      ...(copy
        ? [insert(cell, cell.source.trimEnd().length, `\n${indent}${copy}`)]
        : [])
    ]
  };
}
