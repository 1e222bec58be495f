import { BUILTINS, SPARK_FUNCTIONS } from './known-names';

const NUMPY_BUILTINS = [
  'abs',
  'all',
  'any',
  'bool',
  'divmod',
  'max',
  'min',
  'pow',
  'round',
  'sum'
];

/** The built-ins that well-known modules replace. */
const SHADOWED = new Map([
  ['math', ['pow']],
  ['operator', ['abs', 'pow']],
  ['os', ['open']],
  ['numpy', NUMPY_BUILTINS],
  ['pylab', NUMPY_BUILTINS]
]);

/** Whether `from module import *` binds `name`. */
export function starExports(
  module: string,
  name: string
): 'yes' | 'no' | 'maybe' {
  if (module === 'pyspark.sql.functions') {
    return SPARK_FUNCTIONS.has(name) ? 'yes' : 'no';
  }
  if (BUILTINS.has(name)) {
    return SHADOWED.get(module)?.includes(name) ? 'yes' : 'no';
  }
  if (module === 'pyspark.sql.types') {
    return name.endsWith('Type') || name === 'StructField' || name === 'Row'
      ? 'yes'
      : 'no';
  }
  // PySpark's other modules export classes.
  const isClassName =
    name[0] !== name[0].toLowerCase() && name !== name.toUpperCase();
  return name.startsWith('_') ||
    (module.split('.')[0] === 'pyspark' && !isClassName)
    ? 'no'
    : 'maybe';
}
