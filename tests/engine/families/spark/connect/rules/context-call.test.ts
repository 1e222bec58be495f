import { fixes, leaves, SCALA, testConnectRule } from '../harness';

testConnectRule(
  'connect-context-call',
  {
    'moves to the session': fixes(
      'c = spark.sparkContext\nc.version',
      'c = spark.sparkContext\nspark.version',
      'safe'
    ),
    'uploads a file': fixes(
      'spark.sparkContext.addFile(path,)',
      'spark.addArtifact(path, file=True,)',
      'review'
    ),
    'keeps the level of the log as a comment': fixes(
      'if a:\n    sc.setLogLevel("INFO")',
      'if a:\n    # sc.setLogLevel("INFO")\n    pass',
      'review'
    ),
    "uploads Scala's jar": {
      ...fixes('sc.addJar("a.jar")', 'spark.addArtifact("a.jar")', 'review'),
      ...SCALA
    }
  },
  {
    "a file of the cluster's": leaves('p = "hdfs:///a.py"\nsc.addPyFile(p)'),
    scanpy: leaves('import scanpy as sc\nsc.version')
  }
);
