import type { Cell } from '../../../core/cell';
import { SPARK_FUNCTIONS } from '../../../semantic/known-names';
import { namesIn } from '../../../semantic/names';
import { asCall, asMember } from '../../../syntax/calls';
import type { SyntaxNode } from '../../../syntax/tree';

/** Their columns, windows and estimators are objects of a running JVM. */
const JVM_MODULES = [
  'pyspark.sql.functions',
  'pyspark.sql.Window',
  'pyspark.sql.window',
  'pyspark.ml',
  'pyspark.SparkFiles'
];

function isCalled(name: SyntaxNode): boolean {
  let callee = name;
  while (callee.parent && asMember(callee.parent)?.receiver === callee) {
    callee = callee.parent;
  }
  return callee.field === 'function' && asCall(callee.parent) !== undefined;
}

function isSpelledOut({ source }: Cell, name: SyntaxNode): boolean {
  return JVM_MODULES.some(module => source.startsWith(module, name.start));
}

/** Finds, cell after cell, PySpark calls that need a session though they do not name `spark`. */
export class ImplicitContext {
  firstUse(cell: Cell): SyntaxNode | undefined {
    this._built ||=
      cell.mentions('.builder') && cell.calls('getOrCreate').length > 0;
    if (this._built) {
      return undefined;
    }
    const watching = this._imported.size > 0 || cell.mentions('pyspark');
    for (const { name, kind, value = '', node } of watching
      ? namesIn(cell.code)
      : []) {
      if (kind === 'star' && name === 'pyspark.sql.functions') {
        SPARK_FUNCTIONS.forEach(exported => this._imported.add(exported));
      } else if (
        kind === 'write' &&
        JVM_MODULES.some(module => value.startsWith(`import ${module}`))
      ) {
        this._imported.add(name);
      } else if (kind === 'write') {
        this._imported.delete(name);
      } else if (
        node &&
        isCalled(node) &&
        (this._imported.has(name) || isSpelledOut(cell, node))
      ) {
        return node;
      }
    }
    return cell.calls('getActiveSession', 'toDF')[0]?.nameNode;
  }

  private _built = false;
  private readonly _imported = new Set<string>();
}
