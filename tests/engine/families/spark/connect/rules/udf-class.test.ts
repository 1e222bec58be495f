import { fixes, leaves, testConnectRule } from '../harness';

const IMPORT = 'from pyspark.sql.functions import';

testConnectRule(
  'connect-udf-class',
  {
    'imports udf once': fixes(
      `${IMPORT} *\nf = UserDefinedFunction(a, t)\ng = UserDefinedFunction(b)`,
      `${IMPORT} *\n${IMPORT} udf\nf = udf(a, t)\ng = udf(b)`,
      'safe',
      'safe'
    ),
    'leaves a variable its name': fixes(
      `${IMPORT} UserDefinedFunction\nudf = UserDefinedFunction(a, t)`,
      `${IMPORT} UserDefinedFunction\n${IMPORT} udf as spark_udf\nudf = spark_udf(a, t)`,
      'safe'
    )
  },
  {
    'a class of that name': leaves(
      'class UserDefinedFunction: pass\nUserDefinedFunction(a)'
    )
  }
);
