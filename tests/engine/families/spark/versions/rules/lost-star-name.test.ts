import { lostStarName } from '../../../../../../src/engine/families/spark/versions/rules/lost-star-name';
import { testRule } from '../../../../harness';
import { fixes, leaves, SPARK_2, TO_3, STAR } from '../cases';

testRule(
  lostStarName,
  {
    'imports a leaked class': fixes(
      'safe',
      `${STAR}  # all\nStringType()`,
      `${STAR}  # all\nfrom pyspark.sql.types import StringType\nStringType()`
    ),
    "asks where another library's may be meant": fixes(
      'review',
      `from pandas import *\n${STAR}\nDataFrame()`,
      `from pandas import *\n${STAR}\nfrom pyspark.sql import DataFrame\nDataFrame()`
    )
  },
  {
    "another library's name on Spark 2": leaves(
      `from pandas import *\n${STAR}\nDataFrame()`,
      SPARK_2
    ),
    'a name that another star import brings': leaves(
      `${STAR}\nfrom pyspark.sql.types import *\nStringType()`
    ),
    'a name that is imported': leaves(
      `${STAR}\nimport numpy as np\nnp.pi, F.countDistinct`
    ),
    'a move to 3.5': leaves(`${STAR}\ncountDistinct("a")`, TO_3)
  }
);
