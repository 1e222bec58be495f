import { pythonString } from '../literals';
import type { Draft } from './draft';
import { SHOWN_ROWS } from './layout';

function connectCall({ dataset: { access }, environment }: Draft): string {
  const sandbox = access.kind === 'adobe' ? access.sandbox : null;
  if (environment.hosted || sandbox === environment.defaultSandbox) {
    return 'qs_connect()';
  }
  return sandbox === null
    ? 'qs_connect(source="local")'
    : `qs_connect(sandbox=${pythonString(sandbox)})`;
}

function tableName({ dataset }: Draft, table: string): string {
  // Adobe makes its own table names; a local one may be a word such as `order`.
  if (dataset.access.kind === 'adobe' && /^[a-z_][a-z\d_]*$/.test(table)) {
    return table;
  }
  // The magic fills in {variables}, and takes a doubled brace for text.
  return `"${table.replace(/["{}]/g, '$&$&')}"`;
}

function resultName({ outline }: Draft): string {
  for (let count = 0; ; count++) {
    if (outline.freeName(`df${count}`) === `df${count}`) {
      return `df${count}`;
    }
  }
}

/** A cell that connects, unless the notebook has, and one that queries. */
export function readSqlCells(draft: Draft, table: string): string[] {
  const call = connectCall(draft);
  draft.needExtension();
  const setup = draft.toCell(draft.outline.connection === call ? [] : [call]);
  const query = [
    `%%read_sql ${resultName(draft)} -c QS_CONNECTION`,
    'SELECT *',
    `FROM ${tableName(draft, table)}`,
    `LIMIT ${SHOWN_ROWS}`
  ].join('\n');
  return setup ? [setup, query] : [query];
}
