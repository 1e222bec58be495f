import type { Analysis } from '../../../core/analysis';
import type { NeedReport } from '../../../core/need';
import { targetOf } from '../../../core/options';
import { textsOf } from '../../../semantic/texts';
import { asCall } from '../../../syntax/calls';
import { wordSet } from '../../../syntax/collections';
import { isStatement } from '../../../syntax/statements';
import { lineStart } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { references } from './io-calls';
import { CLUSTER_PATH, pathAdvice, rootOf, schemeOf } from './path-advice';
import { isMapped } from './path-map';
import type { Reference } from './sql-references';

/** Without `use`, the path goes where we cannot follow. */
type Found = Pick<Reference, 'cell' | 'range' | 'name'> &
  Partial<Pick<Reference, 'use'>>;

const SCHEMES =
  's3 s3a s3n hdfs webhdfs viewfs wasb wasbs abfs abfss adl gs oci cos dbfs alluxio maprfs user'.split(
    ' '
  );
const HADOOP_COMMAND = /\b(?:hdfs +dfs|hadoop +fs) +-(\w+)([^\n|;&'"#]*)/g;
const HADOOP_WRITES = wordSet(
  'put copyFromLocal moveFromLocal cp mv rm rmr rmdir mkdir touchz chmod chown'
);

/** The whole of the text that a literal starts. */
function expressionFrom(literal: SyntaxNode): SyntaxNode {
  let node = literal;
  for (let outer = node.parent; outer; outer = node.parent) {
    const formats =
      asCall(outer.parent)?.name === 'format' && outer.parts[0] === node;
    const continues =
      outer.type === 'interpolated_string_expression' ||
      (['binary_operator', 'infix_expression', 'concatenated_string'].includes(
        outer.type
      ) &&
        outer.parts[0] === node);
    if (!formats && !continues) {
      break;
    }
    node = formats ? outer.parent! : outer;
  }
  return node;
}

/** A cluster's path that reaches no read or write that we know: it goes to a library, or through code that we cannot follow. */
function looseLiterals(
  analysis: Analysis,
  followed: ReadonlySet<SyntaxNode>
): Found[] {
  return analysis
    .cellsWith(...SCHEMES)
    .filter(cell => analysis.ranOnSpark(cell))
    .flatMap(cell =>
      (cell.root?.findAll('string', 'interpolated_string') ?? [])
        .filter(
          node =>
            !followed.has(node) &&
            CLUSTER_PATH.test(node.text.replace(/^\w*["']+/, ''))
        )
        .map(expressionFrom)
        // The jars and settings of a builder are needs of their own kinds.
        .filter(
          node =>
            !isStatement(node) && asCall(node.parent?.parent)?.name !== 'config'
        )
        .flatMap(node =>
          textsOf(analysis, { cell, node }).map(({ value }): Found => ({
            cell,
            range: node,
            name: value
          }))
        )
    )
    .filter(({ name }) => /(:\/+|^\/user\/)[^/]/.test(name));
}

/** Hadoop's shell commands reached the cluster from local cells too. */
function inHadoopCommands(analysis: Analysis): Found[] {
  return analysis.cellsWith('dfs', 'fs').flatMap(cell =>
    [...cell.source.matchAll(HADOOP_COMMAND)].flatMap(
      ({ 0: text, 1: command, 2: rest, index }): Found[] => {
        const operands = rest
          .split(/\s+/)
          .filter(word => /^[^-\d<>]/.test(word));
        const name = /^(get|copyToLocal|getmerge)$/.test(command)
          ? operands[0]
          : operands.at(-1);
        const isComment = /#|(^|\s)\/\//.test(
          cell.source.slice(lineStart(cell.source, index), index)
        );
        const use = HADOOP_WRITES.has(command) ? 'write' : 'read';
        // A command that goes on in another string has lost its last path.
        const isWhole = !/ ["']$/.test(
          cell.source.slice(index, index + text.length + 1)
        );
        return name && isWhole && !isComment
          ? [
              {
                cell,
                range: { start: index, end: index + text.trimEnd().length },
                name,
                use
              }
            ]
          : [];
      }
    )
  );
}

/** S3 took a key before the bucket, and Azure takes a token after the path. */
function withoutSecrets(path: string): string {
  return path
    .replace(/^(s3[an]?:\/\/)[^/:]+:.*@/i, '$1')
    .replace(/\?\w+=.*/, '');
}

export function* pathNeeds(analysis: Analysis): Iterable<NeedReport> {
  const { options } = analysis;
  const paths = references(analysis).filter(({ kind }) => kind === 'path');
  const followed = new Set(paths.flatMap(({ literals = [] }) => literals));
  for (const { cell, range, name, use } of [
    ...paths,
    ...looseLiterals(analysis, followed),
    ...inHadoopCommands(analysis)
  ]) {
    // The user has said that this folder is the right one.
    const isSettled =
      ['', 'file'].includes(schemeOf(name)) && isMapped(options.pathMap, name);
    if (name !== '' && !isSettled) {
      const written = use !== undefined && use !== 'read';
      const value = withoutSecrets(name);
      yield {
        kind: 'path',
        value,
        group: rootOf(value),
        written,
        message: `The notebook ${written ? 'writes to' : use ? 'reads' : 'names'} this path. ${pathAdvice(name, targetOf(options))}`,
        cell,
        range
      };
    }
  }
}
