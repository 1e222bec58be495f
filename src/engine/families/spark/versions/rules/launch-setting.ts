import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import { asMember } from '../../../../syntax/calls';
import { stringValue } from '../../../../syntax/literals';
import { isStatement, statementOf } from '../../../../syntax/statements';
import { indentAt, standsAlone } from '../../../../syntax/text';
import { MOVING, newlyRefuses } from '../move';
import { at, manual, review } from '../reports';
import { sqlWith } from '../sql-text';

const KEY =
  /^spark\.((executor|driver)\.(memoryOverhead|memory|cores|extra(JavaOptions|ClassPath|LibraryPath))|executor\.(instances|heartbeatInterval|pyspark\.memory)|driver\.maxResultSize|dynamicAllocation\.(enabled|m(in|ax)Executors)|serializer|kryoserializer\.buffer\.max)$/;
const SET = /^\s*set\s+([\w.]+)\s*=/i;

function problem(key: string): string {
  return `Since Spark 3 it is an error to set \`${key}\` on a session that has already started; before, it had no effect. If you want it, give it to the builder.`;
}

export const launchSetting: Rule = {
  id: 'launch-setting',
  summary:
    'The code configures the executors or the driver on a running session.',
  why: 'Spark 2 ignored that, and later Sparks raise an error. The fix makes the line a comment.',
  example: {
    before: ['spark.conf.set("spark.executor.memory", "4g")\nspark.range(3)'],
    after: ['# spark.conf.set("spark.executor.memory", "4g")\nspark.range(3)']
  },
  triggers: {
    ...MOVING,
    words: [
      'executor',
      'driver',
      'dynamicAllocation',
      'serializer',
      'kryoserializer'
    ]
  },
  *check(analysis) {
    if (!newlyRefuses(analysis, 3, 'setCommandRejectsSparkCoreConfs')) {
      return;
    }
    for (const call of analysis.calls('set', 'setConf', 'sql')) {
      const { cell, node, name, receiver } = call;
      const text = stringValue(call.arguments[0]) ?? '';
      const key = name === 'sql' ? (SET.exec(text)?.[1] ?? '') : text;
      const conf = asMember(receiver);
      const owner =
        name !== 'set' ? receiver : conf?.name === 'conf' && conf.receiver;
      const type =
        KEY.test(key) && owner && typeOf(analysis, { cell, node: owner });
      if (type !== 'session' && type !== 'sql-context') {
        continue;
      }
      const statement = statementOf(node);
      const isPython = cell.language === 'python';
      const comment = statement.text.replace(
        /(?<=^|\n)/g,
        isPython ? '# ' : '// '
      );
      const filler =
        isPython && statement.parent?.type === 'block'
          ? `\n${indentAt(cell.source, statement.start)}pass`
          : '';
      yield isStatement(node) && standsAlone(cell.source, statement)
        ? review(
            at(call),
            `${problem(key)} The fix makes the line a comment.`,
            replace(cell, statement, comment + filler)
          )
        : manual(at(call), problem(key));
    }
    for (const { cell, start, text } of sqlWith(analysis, 'set')) {
      const key = SET.exec(text)?.[1] ?? '';
      if (KEY.test(key) && cell.language === null) {
        yield manual(
          { cell, range: { start, end: start + text.length } },
          problem(key)
        );
      }
    }
  }
};
