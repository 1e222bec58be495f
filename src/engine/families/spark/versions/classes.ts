/** What made a value, where a rule needs more than its type. */
import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import { importedPath } from '../../../semantic/name-use';
import { projectOf } from '../../../semantic/project';
import {
  qualifiedName,
  refersTo,
  writesSeenBy
} from '../../../semantic/qualified-names';
import { typeOf } from '../../../semantic/types';
import type { Occurrence } from '../../../semantic/variables';
import { asCall, asMember } from '../../../syntax/calls';
import { asAssignment, withoutParentheses } from '../../../syntax/statements';

/** Real chains of setters and variables are far shorter. */
const MAX_DEPTH = 30;

/** The expressions that a value may be, through variables. A name that is bound in another way stands for its binding. */
export function origins(
  analysis: Analysis,
  { cell, node }: Place,
  depth = 0
): Place[] {
  const place = { cell, node: withoutParentheses(node) };
  const writes =
    place.node.type === 'identifier' && depth < MAX_DEPTH
      ? writesSeenBy(analysis, place)
      : [];
  // Branches count as many steps, so that they cannot multiply.
  const deeper = depth + (writes.length > 1 ? MAX_DEPTH / 2 : 1);
  return writes.length === 0
    ? [place]
    : writes.flatMap(write => valuesOf(analysis, write, place, deeper));
}

function valuesOf(
  analysis: Analysis,
  { cell, use: { node } }: Occurrence,
  read: Place,
  depth: number
): Place[] {
  const assignment = asAssignment(node?.parent);
  return node && assignment?.target === node
    ? origins(analysis, { cell, node: assignment.value }, depth)
    : [node ? { cell, node } : read];
}

/** Whether the value is surely made by this class, which is named below Spark's top package. A fitted one ends in `.fit`. */
export function isInstance(
  analysis: Analysis,
  value: Place,
  path: string,
  depth = 0
): boolean {
  const name = path.split('.').at(-1);
  const isMade = ({ cell, node }: Place): boolean => {
    const call = asCall(node);
    const isFit = name === 'fit' && call?.name === name;
    if (call?.receiver && (isFit || /^set[A-Z]/.test(call.name))) {
      const owner = { cell, node: call.receiver };
      const ownerPath = isFit ? path.slice(0, -'.fit'.length) : path;
      return isInstance(analysis, owner, ownerPath, depth + 1);
    }
    if (node.type === 'instance_expression') {
      const module = `org.apache.spark.${path.slice(0, path.lastIndexOf('.'))}`;
      return (
        node.parts[0]?.text.split('.').at(-1) === name &&
        analysis.cellsWith('apache').some(other => other.mentions(module))
      );
    }
    const callee = node.child('function');
    return (
      callee !== undefined &&
      refersTo(analysis, { cell, node: callee }, `pyspark.${path}`)
    );
  };
  return depth < MAX_DEPTH && origins(analysis, value).every(isMade);
}

/** Every value that is known to be of pandas comes from one of these. */
export const PANDAS_WORDS = ['pandas', 'toPandas', 'read_sql', 'DatasetReader'];

/** A frame or a series of pandas, a column that is read as `frame.name` included. */
export function isPandas(analysis: Analysis, { cell, node }: Place): boolean {
  const type = typeOf(analysis, { cell, node });
  const owner = asMember(node)?.receiver;
  return (
    type === 'pandas-frame' ||
    type === 'pandas-series' ||
    (owner !== undefined &&
      !['columns', 'index', 'values'].includes(asMember(node)!.name) &&
      typeOf(analysis, { cell, node: owner }) === 'pandas-frame')
  );
}

/** The name by which the code at `place` knows a Python module. */
export function moduleName(
  analysis: Analysis,
  { cell, node }: Place,
  module: string
): string | undefined {
  const sameSide = analysis
    .cellsWith(module.split('.')[0])
    .filter(other => !analysis.hasSides || other.side === cell.side);
  const isBound = (name: string): boolean => {
    const { writes } = projectOf(analysis).own.variables.global(name);
    return (
      writes.every(({ use }) => use.value === `import ${module}`) &&
      writes.some(
        write =>
          sameSide.includes(write.cell) &&
          !write.use.conditional &&
          (write.cell.index < cell.index ||
            (write.cell === cell && write.use.start < node.start))
      )
    );
  };
  return sameSide
    .flatMap(other => other.imports)
    .flatMap(statement => statement.findAll('identifier'))
    .map(({ text }) => text)
    .find(isBound);
}

/** Whether a name that a fix writes in this cell may mean something else than the built-in, or than `path`. */
export function isTaken(
  analysis: Analysis,
  cell: Cell,
  name: string,
  path?: string
): boolean {
  const project = projectOf(analysis);
  const inCell = (cell.root?.findAll('identifier') ?? [])
    .filter(({ text }) => text === name)
    .map(node => project.variableAt({ cell, node }));
  return [project.own.variables.global(name), ...inCell].some(({ writes }) =>
    writes.some(({ use }) => !path || importedPath(use) !== path)
  );
}

/** The qualified name of what a call calls. */
export function calleeName(
  analysis: Analysis,
  { cell, node }: Place
): string | undefined {
  return qualifiedName(analysis, { cell, node: node.child('function')! });
}
