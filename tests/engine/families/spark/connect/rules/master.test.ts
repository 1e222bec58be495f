import { fixes, leaves, testConnectRule } from '../harness';

testConnectRule(
  'connect-master',
  {
    'is review in a plain notebook': {
      ...fixes(
        's = SparkSession.builder \\\n  .config("spark.master", "local") \\\n  .getOrCreate()',
        's = SparkSession.builder \\\n  .getOrCreate()',
        'review'
      ),
      kernel: 'python3'
    }
  },
  { "another object's master": leaves('window.master("a")') }
);
