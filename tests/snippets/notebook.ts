import { outlineAt } from '../../src/engine/outline';
import {
  datasetCells,
  type Action,
  type Dataset,
  type Environment,
  type Form
} from '../../src/snippets/datasets';
import {
  READ_ALL,
  type ReadOptions
} from '../../src/snippets/datasets/read-options';
import { documentOf, engine } from '../engine/harness';

export const KERNELS = {
  pyspark: 'python3',
  pandas: 'python3',
  scala: 'scala',
  r: 'ir'
};

export const ENVIRONMENT: Environment = {
  hosted: false,
  defaultSandbox: null,
  master: '',
  datasetMode: 'auto',
  loadExtension: true,
  scalaStyle: 'environment'
};

/** Everything that could end a literal, start an expansion or open a cell magic. */
export const HOSTILE =
  'a"b\'c """ \\ \\u0041 {x} {{y}} ${z} $w `t` <b>#; */ \n%%bash\r\u2028\u202eé😀';

export const read = (options: Partial<ReadOptions> = {}): Action => ({
  kind: 'read',
  options: { ...READ_ALL, ...options }
});

export const write = (name: string, kind = 'spark') =>
  ({ kind: 'write', frame: { name, kind } }) as Action;

export const QUERY: Action = { kind: 'query' };

export async function outlineOf(
  cells: string[],
  kernel = 'python3',
  index = cells.length
) {
  const source = documentOf({ before: cells, kernel });
  return outlineAt(await engine.analyse(source), index);
}

/** The cells that would be inserted below `above`. */
export async function cellsFor(
  form: Form,
  dataset: Dataset,
  action: Action,
  above: string[] = [],
  environment: Partial<Environment> = {}
) {
  return datasetCells(
    { form, dataset, environment: { ...ENVIRONMENT, ...environment } },
    action,
    await outlineOf(above, KERNELS[form])
  );
}
