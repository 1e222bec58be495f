import { launchSetting } from '../../../../../../src/engine/families/spark/versions/rules/launch-setting';
import { testRule } from '../../../../harness';
import { fixes, from, leaves } from '../cases';

testRule(
  launchSetting,
  {
    'leaves a block a body': fixes(
      'review',
      'if big:\n    spark.conf.set("spark.driver.memory",\n        "4g")',
      'if big:\n    # spark.conf.set("spark.driver.memory",\n#         "4g")\n    pass'
    ),
    "knows the JVM's options": fixes(
      'review',
      'spark.conf.set("spark.executor.extraJavaOptions", "-Dx")',
      '# spark.conf.set("spark.executor.extraJavaOptions", "-Dx")'
    ),
    'reports a SQL cell': fixes('manual', '%%sql\nSET spark.executor.memory=4g')
  },
  {
    'what the old Spark refused too': leaves(
      'spark.conf.set("spark.executor.memory", "4g")',
      from('3.1')
    ),
    'a session that allows it': leaves(
      'spark.conf.set("spark.sql.legacy.setCommandRejectsSparkCoreConfs", "false")\nspark.conf.set("spark.executor.memory", "4g")'
    ),
    'a SparkConf': leaves(
      'conf = SparkConf()\nconf.set("spark.executor.memory", "4g")'
    )
  }
);
