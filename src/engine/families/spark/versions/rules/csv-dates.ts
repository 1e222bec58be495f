import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { insert, insertBelow } from '../../../../core/edits';
import { targetOf } from '../../../../core/options';
import type { CellEdit } from '../../../../core/patch';
import type { Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import type { Call } from '../../../../syntax/calls';
import { asAssignment, statementOf } from '../../../../syntax/statements';
import { indentAt, standsAlone } from '../../../../syntax/text';
import { crosses, describeOldSpark, MOVING } from '../move';
import { at, manual, review, silent } from '../reports';
import { DATE_PARSER } from '../session-settings';

const WORDS = ['inferSchema', 'inferschema'];
const REMARK = 'to infer timestamps';
const INFERS = /inferSchema["']?\s*(?:[=,:]|->)\s*["']?true/i;

/** The reads of CSV that leave the type of a date column to Spark. */
export function inferringReads(analysis: Analysis): (Call & Place)[] {
  return analysis
    .cellsWith(...WORDS)
    .flatMap(cell => cell.calls('csv', 'load').map(call => ({ cell, ...call })))
    .filter(
      ({ cell, node: { text }, receiver, name }) =>
        INFERS.test(text) &&
        (name === 'csv' ||
          /["'](com\.databricks\.spark\.)?csv["']/.test(text)) &&
        !/preferDate|timestampFormat|\bschema\s*[(=]/.test(text) &&
        receiver &&
        typeOf(analysis, { cell, node: receiver }) === 'reader'
    );
}

/** The call that sets a setting of the session that reads, if the chain starts at one. */
function setterOf(
  analysis: Analysis,
  { cell, node }: Place
): string | undefined {
  const owner = cell
    .members('read')
    .find(member => member.node.start === node.start)?.receiver;
  const type = owner && typeOf(analysis, { cell, node: owner });
  return (
    owner &&
    type &&
    `${owner.text}.${type === 'session' ? 'conf.set' : 'setConf'}`
  );
}

/** Spark infers while the read's statement runs, and the old parser would infer text. */
function withNewParser(
  analysis: Analysis,
  read: Place
): CellEdit[] | undefined {
  const { cell, node } = read;
  const statement = statementOf(node);
  const setter = setterOf(analysis, read);
  const isPlain =
    ['expression_statement', 'val_definition', 'var_definition'].includes(
      statement.type
    ) &&
    standsAlone(cell.source, statement) &&
    // A last line that is added would hide a value that is shown or returned.
    (statement !== statement.parent?.parts.at(-1) ||
      asAssignment(statement) ||
      asAssignment(statement.parts[0]));
  if (!setter || !isPlain || targetOf(analysis.options) === 'connect') {
    return undefined;
  }
  const set = (value: string): string =>
    `${setter}("${DATE_PARSER}", "${value}")`;
  const newLine = `\n${indentAt(cell.source, statement.start)}`;
  const mark = cell.language === 'python' ? ' #' : '//';
  return [
    insert(
      cell,
      statement.start,
      `${set('CORRECTED')} ${mark} ${REMARK}${newLine}`
    ),
    insertBelow(cell, statement, set('LEGACY'))
  ];
}

function choosesNewParser(analysis: Analysis): boolean {
  return analysis
    .cellsWith('timeParserPolicy')
    .flatMap(({ source }) => source.split('\n'))
    .some(
      line =>
        /timeParserPolicy\W+(corrected|exception)/i.test(line) &&
        !line.includes(REMARK)
    );
}

export const csvDates: Rule = {
  id: 'csv-dates',
  summary: 'Spark 2 inferred timestamps for the dates and times in a CSV file.',
  why: 'The new Spark infers dates, and with the old date parser mere text. For code that is known to be for Spark 2, the fix turns `preferDate` off, and reads with the new parser.',
  example: {
    options: { fromSpark: '2.4' },
    before: ['df = spark.read.csv(path, inferSchema=True)'],
    after: [
      `spark.conf.set("${DATE_PARSER}", "CORRECTED")  # ${REMARK}\n` +
        'df = spark.read.option("preferDate", "false").csv(path, inferSchema=True)\n' +
        `spark.conf.set("${DATE_PARSER}", "LEGACY")`
    ]
  },
  triggers: { ...MOVING, words: WORDS },
  *check(analysis) {
    for (const read of crosses(analysis, 3) === 'yes'
      ? inferringReads(analysis)
      : []) {
      const problem = `${describeOldSpark(analysis)} It inferred timestamps for dates and times, where the new Spark infers dates, or with the old date parser text.`;
      const around = choosesNewParser(analysis)
        ? []
        : withNewParser(analysis, read);
      yield silent(
        around
          ? review(
              at(read),
              `${problem} The fix reads with \`preferDate=false\` and the new parser. Skip it if the file has no dates.`,
              ...around,
              insert(
                read.cell,
                read.nameNode.start,
                'option("preferDate", "false").'
              )
            )
          : manual(
              at(read),
              `${problem} If the file has any, give a schema or a \`timestampFormat\`.`
            )
      );
    }
  }
};
