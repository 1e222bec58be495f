/** The type of an expression, through assignments, chains and cells. Where it is not certain, there is none. */
import { PANDAS_HELPER_DOCSTRING } from '../../snippets/pandas';
import type { Analysis } from '../core/analysis';
import type { Place } from '../core/cell';
import { asCall, asMember, type Member } from '../syntax/calls';
import { asAssignment, withoutParentheses } from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import { importedPath } from './name-use';
import { projectOf } from './project';
import { qualifiedName, starImports, writesSeenBy } from './qualified-names';
import { FRAME_ONLY, memberType, resultType, ValueType } from './spark-api';
import { resultsOf } from './values';
import type { Occurrence } from './variables';

/** Far more than a notebook has assignments in a row, and far less than overflows the stack. */
const MAX_DEPTH = 200;

/** What Livy, the Spark shells and Toree define before any code runs. */
const PREDEFINED = new Map<string, ValueType>([
  ['spark', 'session'],
  ['sc', 'context'],
  ['sqlContext', 'sql-context']
]);

/** The classes that Livy imported. */
const PREDEFINED_CLASSES = ['SparkSession', 'SQLContext', 'HiveContext'];

/** What a Scala declaration may name. */
const DECLARED = new Map<string, ValueType>([
  ['SparkSession', 'session'],
  ['SparkContext', 'context'],
  ['SQLContext', 'sql-context'],
  ['DataFrame', 'frame'],
  ['Dataset', 'frame'],
  ['Column', 'column'],
  ['RDD', 'rdd']
]);

const OPERATORS = [
  'binary_operator',
  'boolean_operator',
  'comparison_operator',
  'unary_operator',
  'infix_expression'
];

type Known = ValueType | undefined;

function agreed(types: readonly Known[]): Known {
  return types.every(type => type === types[0]) ? types[0] : undefined;
}

/** Glue's `DynamicFrame` has a `printSchema` too, and a `map` of its own. */
function usesGlue(analysis: Analysis): boolean {
  return analysis.cellsWith('awsglue', 'GlueContext', 'glueContext').length > 0;
}

/** The call that `x.name[T](…)` or `x.name(…)` makes, or the attribute `x.name`. */
function asLink(
  node: SyntaxNode
): (Member & { isCalled: boolean }) | undefined {
  const isCalled = node.type === 'call' || node.type === 'call_expression';
  let callee = isCalled ? node.child('function') : node;
  callee =
    callee?.type === 'generic_function' ? callee.child('function') : callee;
  const member = asMember(callee);
  return member && { ...member, node, isCalled };
}

class Types {
  constructor(private readonly _analysis: Analysis) {}

  of({ cell, node }: Place): Known {
    // A loop, since a long chain is deeper than JavaScript can recurse.
    const links = [];
    let base = withoutParentheses(node);
    for (let link = asLink(base); link; link = asLink(base)) {
      links.unshift(link);
      base = withoutParentheses(link.receiver);
    }
    let type = this._ofBase({ cell, node: base });
    let path =
      type || links.length === 0
        ? undefined
        : this._pathOf({ cell, node: base });
    for (const { name, isCalled, node } of links) {
      if (path !== undefined) {
        path += `.${name}`;
        type =
          (isCalled || name === 'builder'
            ? this._resultOf(path, { cell, node })
            : undefined) ??
          (isCalled ? memberType(undefined, name) : undefined);
        path = type || isCalled ? undefined : path;
      } else if (cell.language === 'scala') {
        type = this._scalaMember(type, name);
      } else {
        type = memberType(type, isCalled ? name : `.${name}`);
      }
    }
    return type;
  }

  /** The type that a write gives its variable. */
  ofWrite(write: Occurrence): Known {
    const key = `${write.cell.id}:${write.use.start}:${write.use.name}`;
    if (!this._writes.has(key) && this._open.size < MAX_DEPTH) {
      this._open.add(write);
      this._writes.set(key, this._assigned(write) ?? this._shownByUse(write));
      this._open.delete(write);
    }
    return this._writes.get(key);
  }

  /** Scala may leave out the brackets of a call, and maps a frame to a frame. */
  private _scalaMember(receiver: Known, name: string): Known {
    return receiver === 'frame' &&
      ['map', 'flatMap', 'mapPartitions'].includes(name)
      ? 'frame'
      : (memberType(receiver, name) ?? memberType(receiver, `.${name}`));
  }

  private _pathOf(place: Place): string | undefined {
    const { text } = place.node;
    const isPredefined =
      PREDEFINED_CLASSES.includes(text) &&
      writesSeenBy(this._analysis, place).length === 0;
    if (isPredefined) {
      return `pyspark.sql.${text}`;
    }
    return qualifiedName(this._analysis, place);
  }

  private _resultOf(path: string, { cell, node }: Place): Known {
    const [frames] =
      path === 'pandas.concat' ? (asCall(node)?.arguments ?? []) : [];
    const joinsFrame =
      frames?.type === 'list' &&
      frames.parts.some(
        part => this.of({ cell, node: part }) === 'pandas-frame'
      );
    return joinsFrame ? 'pandas-frame' : resultType(path);
  }

  private _ofBase(place: Place): Known {
    const { cell, node } = place;
    switch (node.type) {
      case 'identifier':
        return this._ofName(place);
      case 'call':
      case 'call_expression':
        return this._ofCall(place);
      case 'instance_expression':
        return this._ofNew(place);
      case 'subscript':
        return this._ofSubscript(place);
      case 'interpolated_string_expression':
        return node.text.startsWith('$') ? 'column' : undefined;
    }
    let operand = node;
    while (OPERATORS.includes(operand.type) && operand.parts[0]) {
      operand = withoutParentheses(operand.parts[0]);
    }
    const type =
      operand === node ? undefined : this.of({ cell, node: operand });
    return type === 'column' || type === 'pandas-series' ? type : undefined;
  }

  private _ofName(name: Place): Known {
    const all = writesSeenBy(this._analysis, name);
    // In a loop a variable is made from itself. Its other writes give the type, which this one must keep.
    const writes = all.filter(write => !this._open.has(write));
    const isPredefined =
      all.length === 0 && this._analysis.ranOnSpark(name.cell);
    return isPredefined
      ? PREDEFINED.get(name.node.text)
      : agreed(writes.map(write => this.ofWrite(write)));
  }

  private _ofCall({ cell, node }: Place): Known {
    const callee = node.child('function');
    if (callee?.type !== 'identifier') {
      return undefined;
    }
    const name = { cell, node: callee };
    const path = this._pathOf(name);
    if (path) {
      return this._resultOf(path, { cell, node });
    }
    const writes = writesSeenBy(this._analysis, name);
    if (cell.language === 'scala' && this._ofName(name) === 'frame') {
      return 'column';
    }
    return agreed(
      writes.map(write =>
        this._open.has(write) ? undefined : this._returnedBy(write)
      )
    );
  }

  private _returnedBy(write: Occurrence): Known {
    const definition = write.use.node?.parent;
    if (
      definition?.type !== 'function_definition' ||
      definition.parent?.type === 'decorated_definition'
    ) {
      return undefined;
    }
    if (definition.text.includes(PANDAS_HELPER_DOCSTRING)) {
      return 'pandas-frame';
    }
    this._open.add(write);
    const type = agreed(
      resultsOf(definition).map(node => this.of({ cell: write.cell, node }))
    );
    this._open.delete(write);
    return type;
  }

  /** Scala's `new Class(…)`. The class is no variable, so only an import or a full path names it. */
  private _ofNew({ cell, node }: Place): Known {
    const name = node.parts[0]?.text ?? '';
    const { variables } = projectOf(this._analysis).own;
    const imported = variables
      .global(name)
      .writes.map(({ use }) => importedPath(use) ?? '');
    const starred = starImports(this._analysis)
      .filter(star => star.cell.index <= cell.index)
      .map(({ use }) => resultType(`${use.name}.${name}`))
      .findLast(Boolean);
    return imported.length > 0
      ? agreed(imported.map(resultType))
      : (resultType(name) ?? starred);
  }

  private _ofSubscript({ cell, node }: Place): Known {
    const [value, key, ...more] = node.parts;
    const owner = this.of({ cell, node: value });
    if (
      !key ||
      more.length > 0 ||
      (owner !== 'frame' && owner !== 'pandas-frame')
    ) {
      return undefined;
    }
    const [whole, part]: ValueType[] =
      owner === 'frame'
        ? ['frame', 'column']
        : ['pandas-frame', 'pandas-series'];
    if (key.type === 'string') {
      return part;
    }
    const selects =
      key.type === 'list' ||
      ['comparison_operator', 'unary_operator'].includes(key.type) ||
      this.of({ cell, node: key }) === part;
    return selects ? whole : undefined;
  }

  private _assigned({ cell, use }: Occurrence): Known {
    const { node } = use;
    if (!node) {
      const magic = cell.magics.findLast(({ start }) => start < use.start);
      return magic?.name === 'dataset'
        ? 'frame'
        : magic?.name === 'read_sql'
          ? 'pandas-frame'
          : undefined;
    }
    const unpacked = node.parent?.type.includes('pattern')
      ? asCall(asAssignment(node.parent.parent)?.value)
      : undefined;
    if (unpacked?.name === 'randomSplit' && unpacked.receiver) {
      return this.of({ cell, node: unpacked.receiver });
    }
    const declared =
      cell.language === 'scala' ? node.parent?.child('type')?.text : undefined;
    const assignment = asAssignment(node.parent);
    return (
      DECLARED.get(
        declared
          ?.replace(/\[[^]*/, '')
          .split('.')
          .at(-1) ?? ''
      ) ??
      (assignment?.target === node
        ? this.of({ cell, node: assignment.value })
        : undefined)
    );
  }

  /** A value of unknown origin is a Spark frame if code that can see no other value calls what only such a frame has. */
  private _shownByUse(write: Occurrence): Known {
    const { cell, use } = write;
    const variable =
      use.node &&
      projectOf(this._analysis).variableAt({ cell, node: use.node });
    const shows = (read: Occurrence): boolean => {
      const { node } = read.use;
      const member = asMember(node?.parent);
      return (
        member !== undefined &&
        member.receiver === node &&
        FRAME_ONLY.has(member.name) &&
        !(member.name === 'printSchema' && usesGlue(this._analysis)) &&
        writesSeenBy(this._analysis, { cell: read.cell, node }).length === 1
      );
    };
    return use.node && variable?.readersOf({ cell, node: use.node }).some(shows)
      ? 'frame'
      : undefined;
  }

  /** The writes whose types are being worked out. */
  private readonly _open = new Set<Occurrence>();
  private readonly _writes = new Map<string, Known>();
}

function newTypes(analysis: Analysis): Types {
  return new Types(analysis);
}

export function typeOf(analysis: Analysis, expression: Place): Known {
  return analysis.memo(newTypes).of(expression);
}

/** The type that a write gives its variable. */
export function typeOfWrite(analysis: Analysis, write: Occurrence): Known {
  return analysis.memo(newTypes).ofWrite(write);
}
