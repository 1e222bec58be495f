import { chooseMode, LOAD_EXTENSION, type DatasetMode } from '../connector';
import { sessionBuilder } from '../session';
import type { CellLanguage } from './layout';
import type { Dataset, Environment, Outline, Target } from './request';

/** The environment variable in which a server tells its kernels where the catalog is. */
export const CATALOG_VARIABLE = 'SPARK_MIGRATE_CATALOG';

export function languageOf(form: Target['form']): CellLanguage {
  return form === 'pyspark' || form === 'pandas' ? 'python' : form;
}

function importLine(
  language: CellLanguage,
  path: string,
  name: string
): string {
  const dot = path.lastIndexOf('.');
  const [parent, member] = [path.slice(0, dot), path.slice(dot + 1)];
  if (language === 'scala') {
    return `import ${name === member ? path : `${parent}.{${member} => ${name}}`}`;
  }
  const alias = name === member ? '' : ` as ${name}`;
  return dot < 0
    ? `import ${path}${alias}`
    : `from ${parent} import ${member}${alias}`;
}

/** A cell being written. It gathers the lines that the notebook lacks, and puts them first. */
export class Draft implements Target {
  readonly form: Target['form'];
  readonly dataset: Dataset;
  readonly environment: Environment;
  readonly language: CellLanguage;

  constructor(
    target: Target,
    readonly outline: Outline
  ) {
    this.form = target.form;
    this.dataset = target.dataset;
    this.environment = target.environment;
    this.language = languageOf(target.form);
  }

  get mode(): DatasetMode {
    return chooseMode(this.environment.datasetMode, this.dataset.rows);
  }

  /** A free variable named for the dataset: `store_sales_df`, or `storeSalesDf` in Scala. */
  variable(suffix: string): string {
    const words = this.dataset.name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/(?<![a-z0-9])[a-z][a-z0-9]*/g);
    const name = [...(words?.slice(0, 3) ?? []), suffix].join('_');
    return this.outline.freeName(
      this.language === 'scala'
        ? name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
        : name
    );
  }

  /** Imports `path` unless the notebook has, and gives its name: never one of the user's. */
  import(path: string, alias = path.slice(path.lastIndexOf('.') + 1)): string {
    const state = this.outline.importState(alias, path);
    const name = state === 'taken' ? this.outline.freeName(alias) : alias;
    if (state !== 'imported') {
      this._imports.add(importLine(this.language, path, name));
    }
    return name;
  }

  needExtension(): void {
    this._loadsExtension =
      this.environment.loadExtension && !this.outline.hasExtension;
  }

  needSession(): void {
    if (this.language !== 'r' && !this.outline.hasSession) {
      this.import(
        this.language === 'python'
          ? 'pyspark.sql.SparkSession'
          : 'org.apache.spark.sql.SparkSession'
      );
      this._session = sessionBuilder(this.language, {
        master: this.environment.master
      });
    }
  }

  /** Call it last: writing `body` is what tells the draft what it needs. */
  toCell(body: readonly string[]): string {
    // Plain imports first, as isort has them.
    const imports = [...this._imports]
      .sort()
      .sort((a, b) => b[0].localeCompare(a[0]));
    return [
      [...(this._loadsExtension ? [LOAD_EXTENSION] : []), ...imports],
      [this._session],
      body
    ]
      .map(lines => lines.join('\n'))
      .filter(paragraph => paragraph !== '')
      .join('\n\n');
  }

  private _loadsExtension = false;
  private _session = '';
  private readonly _imports = new Set<string>();
}
