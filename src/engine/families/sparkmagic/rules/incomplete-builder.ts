import { targetCall } from '../../../../snippets/session';
import { insert } from '../../../core/edits';
import { targetOf } from '../../../core/options';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { asMember } from '../../../syntax/calls';
import { reliesOnHive } from '../session/hive';
import { sessionPlan } from '../session/session-plan';

export const incompleteBuilder: Rule = {
  id: 'incomplete-builder',
  summary:
    "The notebook's own builder counted on a session that was already running.",
  why:
    "Behind Livy, `getOrCreate()` returned Livy's session, with its master and its Hive support. On a plain kernel " +
    'the builder makes the session, so the fix adds what it then lacks: a master in Scala or where the settings ' +
    'name one, and Hive support where the notebook uses the metastore.',
  example: {
    before: [
      'from pyspark.sql import SparkSession\nspark = SparkSession.builder.getOrCreate()',
      'spark.table("sales.orders")'
    ],
    after: [
      'from pyspark.sql import SparkSession\nspark = SparkSession.builder.enableHiveSupport().getOrCreate()',
      'spark.table("sales.orders")'
    ]
  },
  triggers: { ...OLD_NOTEBOOK, words: ['getOrCreate'] },
  *check(analysis) {
    const { language, options } = analysis;
    const [session] = language === 'r' ? [] : sessionPlan(analysis).sessions;
    if (
      !session ||
      session.needs.some(({ name }) =>
        ['spark', 'sc', 'sqlContext'].includes(name)
      )
    ) {
      return;
    }
    const cell = session.cells.find(
      other =>
        analysis.ranOnSpark(other) &&
        other.language === language &&
        other.mentions('getOrCreate')
    );
    const [last] = cell?.calls('getOrCreate') ?? [];
    const members = last?.node
      .findAll('attribute', 'field_expression')
      .map(node => asMember(node)?.nameNode);
    const has = (...names: string[]): boolean =>
      members.some(node => names.includes(node?.text ?? ''));
    if (!cell || !last || !has('builder')) {
      return;
    }
    const target = targetCall(
      language === 'scala' ? 'scala' : 'python',
      options.master
    );
    const onConnect = targetOf(options) === 'connect';
    const calls = [
      ...(target &&
      !has('master', 'remote') &&
      !cell.mentions('spark.master', 'setMaster')
        ? [target]
        : []),
      ...(!onConnect && !has('enableHiveSupport') && reliesOnHive(analysis)
        ? ['enableHiveSupport()']
        : [])
    ];
    // Each call gets a line of its own where `getOrCreate` has one.
    const gap = cell.source.slice(last.receiver?.end, last.nameNode.start);
    const link = /^[\s\\.]+$/.test(gap) ? gap : '.';
    if (calls.length > 0) {
      yield {
        cell,
        range: last.nameNode,
        level: 'safe',
        message: `On the old cluster Spark was already running, and this builder only joined it. To start Spark itself, it needs \`.${calls.join('.')}\`.`,
        step: {
          patch: () => ({
            edits: [insert(cell, last.nameNode.start, calls.join(link) + link)]
          })
        }
      };
    }
  }
};
