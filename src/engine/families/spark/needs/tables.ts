import type { Analysis } from '../../../core/analysis';
import type { NeedReport } from '../../../core/need';
import { targetOf, type Target } from '../../../core/options';
import { isKnown } from '../../../semantic/texts';
import { references } from './io-calls';

const METASTORES: Readonly<Record<Target, string>> = {
  local:
    "This kernel's Spark keeps tables of its own, in its working folder, unless a `hive-site.xml` names your metastore.",
  cluster:
    "Spark's configuration must name the metastore that it belongs in, as `hive-site.xml` does.",
  connect: 'It belongs in the catalog of the Spark Connect server.'
};

/** One name for each table: without the default database, and without the part of Iceberg's that is asked for. */
function tableOf(name: string): string {
  return name
    .replace(/^(spark_catalog\.)?default\./, '')
    .replace(
      /(?<=\..+)\.(files|history|manifests|metadata_log_entries|partitions|snapshots)$/,
      ''
    );
}

export function* tableNeeds(analysis: Analysis): Iterable<NeedReport> {
  const all = references(analysis).map(reference =>
    reference.kind === 'table'
      ? { ...reference, name: tableOf(reference.name) }
      : reference
  );
  const namesOf = (kind: string, ...uses: string[]): Set<string> =>
    new Set(
      all
        .filter(other => other.kind === kind && uses.includes(other.use))
        .map(({ name }) => name)
    );
  const views = namesOf('view', 'create');
  const databases = namesOf('database', 'create').add('default');
  const read = namesOf('table', 'read');
  const created = new Set<string>();
  const advice = METASTORES[targetOf(analysis.options)];

  for (const { kind, name, use, cell, range } of all) {
    const database = name.split('.').slice(0, -1).join('.') || 'default';
    if (kind === 'table' && use === 'create') {
      created.add(name);
    }
    // A table that the notebook makes and then reads itself, in a database that is there, takes nothing.
    const isOwn =
      views.has(name) ||
      database === 'global_temp' ||
      (created.has(name) && read.has(name) && databases.has(database)) ||
      (use === 'drop' &&
        all.some(other => other.name === name && other.use === 'create'));
    const isNeeded =
      kind === 'table' ? !isOwn : kind === 'database' && !databases.has(name);
    if (isNeeded && (isKnown({ value: name }) || views.size === 0)) {
      const written = use !== 'read';
      const verb = {
        read: kind === 'table' ? 'reads' : 'uses',
        write: 'writes to',
        create: 'writes',
        drop: 'drops'
      }[use];
      yield {
        kind: 'table',
        value: name,
        written,
        message: `The notebook ${verb} this ${kind}. ${advice}`,
        cell,
        range
      };
    }
  }
}
