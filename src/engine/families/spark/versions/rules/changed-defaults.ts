import type { Analysis } from '../../../../core/analysis';
import { safeUnless, type Rule } from '../../../../core/rule';
import { listNames } from '../../../../syntax/text';
import { inferSpark, SETTINGS_COMMENT } from '../inference';
import { crosses, describeOldSpark, MOVING, newSpark, oldSpark } from '../move';
import {
  addSettings,
  DATE_PARSER,
  hasSetting,
  mayUndo,
  sessionStarts,
  type Setting
} from '../session-settings';

interface OldDefault {
  readonly setting: Setting;
  /** For the comment. */
  readonly effect: string;
  readonly problem: string;
}

const ANSI_OFF: OldDefault = {
  setting: ['spark.sql.ansi.enabled', 'false'],
  effect: 'bad values become NULL',
  problem:
    'Spark 4 raises an error for a bad cast or a division by zero, which used to give NULL.'
};

const OLD_DATES: OldDefault = {
  setting: [DATE_PARSER, 'LEGACY'],
  effect: 'dates parse the old way',
  problem: 'Since Spark 3, date patterns are stricter and `yy` is always 20yy.'
};

/** Spark 3's default. With Spark 4's, and ANSI mode off, such a date would silently be NULL. */
const CHECKED_DATES: OldDefault = {
  setting: [DATE_PARSER, 'EXCEPTION'],
  effect: "Spark 2's lax dates raise",
  problem: 'A date that only Spark 2 could parse will raise an error.'
};

function oldDefaults(analysis: Analysis): OldDefault[] {
  const dates = crosses(analysis, 3);
  return [
    crosses(analysis, 4) !== 'no' && ANSI_OFF,
    dates === 'yes' && OLD_DATES,
    dates === 'maybe' && newSpark(analysis) >= 4 && CHECKED_DATES
  ].filter(each => each !== false);
}

export const changedDefaults: Rule = {
  id: 'changed-defaults',
  summary: "The new Spark's defaults give other answers than the old one's.",
  why:
    'Spark 4 turns ANSI mode on, and Spark 3 changed the date parser. The fix gives each session the settings ' +
    'that the two versions need, unless the notebook sets them itself. Where a fix writes the session, they come ' +
    'with that fix.',
  example: {
    options: { fromSpark: '3.5' },
    before: [
      'from pyspark.sql import SparkSession\n\nspark = SparkSession.builder.getOrCreate()'
    ],
    after: [
      'from pyspark.sql import SparkSession\n\n# As on Spark 3.5: bad values become NULL.\nspark = (\n    SparkSession.builder\n    .config("spark.sql.ansi.enabled", "false")\n    .getOrCreate()\n)'
    ]
  },
  triggers: {
    ...MOVING,
    words: ['builder', 'spark', 'SparkSession', 'SQLContext', 'HiveContext']
  },
  tidies: true,
  last: true,
  remember(analysis) {
    const spark = inferSpark(analysis);
    return spark && { spark };
  },
  *check(analysis) {
    const wanted = oldDefaults(analysis);
    for (const start of wanted.length > 0 ? sessionStarts(analysis) : []) {
      const missing = wanted.filter(
        ({ setting: [key] }) => !hasSetting(start, key)
      );
      if (missing.length === 0) {
        continue;
      }
      const effects = missing.map(({ effect }) => effect).join(', and ');
      const remark = `${SETTINGS_COMMENT} ${oldSpark(analysis).version}: ${effects}.`;
      const settings = missing.map(({ setting }) => setting);
      const doubts = settings
        .filter(setting => mayUndo(start, setting))
        .map(
          ([key]) =>
            `Other code names \`${key}\` too. If it sets it before this runs, leave that setting out.`
        );
      yield {
        cell: start.cell,
        range: start.node,
        breaksCell: false,
        ...safeUnless(
          [
            describeOldSpark(analysis),
            ...missing.map(({ problem }) => problem),
            `The fix sets ${listNames(settings.map(setting => setting.join('=')))}.`
          ].join(' '),
          doubts
        ),
        step: {
          patch: () => ({ edits: addSettings(start, remark, settings) })
        }
      };
    }
  }
};
