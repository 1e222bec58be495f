/** The ways in and out of a dataset for a Spark frame, in Python and Scala. */
import {
  clientContextSetup,
  datasetLine,
  scalaConnectorCalls,
  type DatasetMode
} from '../connector';
import { pythonString as quote } from '../literals';
import { CATALOG_VARIABLE, type Draft } from './draft';
import { layoutCheck } from './folder';
import { chain } from './layout';
import type { FolderAccess, LocationAccess } from './request';
import { partitionsOf, routeOf } from './route';

/** The lines to run first, and the calls after `spark.read` or `frame.write`. */
interface Connection {
  readonly setup: readonly string[];
  readonly calls: readonly string[];
}

type Verb = 'load' | 'save';

/** Spark takes a path that it reads for a pattern. */
const GLOB = /[*?[\]{}]|(?<=^\/.*)\\/gs;

function environmentVariable(draft: Draft, name: string): string {
  return draft.language === 'scala'
    ? `sys.env(${quote(name)})`
    : `${draft.import('os')}.environ[${quote(name)}]`;
}

function folderPath(draft: Draft, { path }: FolderAccess, verb: Verb): string {
  const pattern = path.replace(GLOB, '\\$&');
  return verb === 'load' && pattern !== path
    ? quote(pattern)
    : `${environmentVariable(draft, CATALOG_VARIABLE)} + ${quote(`/${draft.dataset.id}`)}`;
}

function viaLocation(
  draft: Draft,
  { location, format, options, hadoop }: LocationAccess,
  verb: Verb
): Connection {
  const setup = hadoop.map(({ key, value }) => {
    const parts = value.map(part =>
      typeof part === 'string'
        ? quote(part)
        : environmentVariable(draft, part.env)
    );
    return `spark.conf.set(${quote(key)}, ${parts.join(' + ')})`;
  });
  return {
    setup,
    calls: [
      `.format(${quote(format)})`,
      ...Object.entries(options).map(
        ([key, value]) => `.option(${quote(key)}, ${quote(value)})`
      ),
      `.${verb}(${quote(location)})`
    ]
  };
}

function viaConnector(draft: Draft, verb: Verb, mode: DatasetMode): Connection {
  const { scalaStyle } = draft.environment;
  const context = draft.outline.freeName('clientContext');
  return {
    setup: scalaStyle === 'client-context' ? [clientContextSetup(context)] : [],
    calls: [
      ...scalaConnectorCalls(scalaStyle, draft.dataset.id, mode, context),
      `.${verb}()`
    ]
  };
}

function connect(draft: Draft, verb: Verb, mode: DatasetMode): Connection {
  const { access } = draft.dataset;
  switch (access.kind) {
    case 'adobe':
      return viaConnector(draft, verb, mode);
    case 'location':
      return viaLocation(draft, access, verb);
    case 'folder':
      return {
        setup: [],
        calls: [`.parquet(${folderPath(draft, access, verb)})`]
      };
  }
}

/** The lines that bind `frame` to the dataset, with `calls` applied to it. */
export function sparkRead(
  draft: Draft,
  frame: string,
  calls: readonly string[] = [],
  mode = draft.mode
): string[] {
  const { language, dataset } = draft;
  const assign = language === 'scala' ? `val ${frame} = ` : `${frame} = `;
  draft.needSession();
  if (routeOf(draft) === 'magic') {
    draft.needExtension();
    return [
      datasetLine('read', dataset.id, frame, mode),
      ...(calls.length > 0 ? [chain(language, assign, [frame, ...calls])] : [])
    ];
  }
  const source = connect(draft, 'load', mode);
  return [
    ...source.setup,
    chain(language, assign, ['spark.read', ...source.calls, ...calls])
  ];
}

/** Spark appends any columns to a folder, after which nothing can read it whole. */
function schemaCheck(draft: Draft, frame: string): string[] {
  const { language, dataset } = draft;
  if (dataset.access.kind !== 'folder' || !dataset.fields) {
    return [];
  }
  const schema = draft.variable('schema');
  const stored = ['spark.read', ...connect(draft, 'load', draft.mode).calls];
  return language === 'scala'
    ? [
        chain(language, `val ${schema} = `, [
          ...stored,
          '.schema.catalogString'
        ]),
        `require(${frame}.schema.catalogString == ${schema}, s"The dataset takes $${schema}")`
      ]
    : [
        chain(language, `${schema} = `, [...stored, '.dtypes']),
        `assert set(${frame}.dtypes) == set(${schema}), f"The dataset takes {${schema}}"`
      ];
}

/** The lines that append a Spark or pandas frame to the dataset. */
export function sparkWrite(
  draft: Draft,
  frame: string,
  isPandas: boolean
): string[] {
  const { language, dataset, mode } = draft;
  const route = routeOf(draft, 'write');
  // Only our own %dataset takes a pandas frame as it is.
  const converts = isPandas && (route !== 'magic' || draft.environment.hosted);
  const name = converts ? draft.variable('batch') : frame;
  const usesSpark = converts || !isPandas || dataset.access.kind === 'location';
  if (usesSpark || draft.outline.expectsSession) {
    draft.needSession();
  }
  const prepare = converts
    ? [`${name} = spark.createDataFrame(${frame})`]
    : isPandas
      ? []
      : [`${frame}.cache()`];
  if (route === 'magic') {
    draft.needExtension();
    return [...prepare, datasetLine('write', dataset.id, name, mode)];
  }
  const { setup, calls } = connect(draft, 'save', mode);
  const partitions = partitionsOf(dataset).map(quote).join(', ');
  const append = [
    ...(route === 'connector' ? [] : ['.mode("append")']),
    ...(partitions ? [`.partitionBy(${partitions})`] : [])
  ];
  return [
    ...setup,
    ...prepare,
    ...(dataset.access.kind === 'folder'
      ? [layoutCheck(draft, folderPath(draft, dataset.access, 'save'))]
      : []),
    ...schemaCheck(draft, name),
    chain(language, '', [`${name}.write`, ...append, ...calls])
  ];
}
