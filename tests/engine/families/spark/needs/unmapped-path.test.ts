import { unmappedPath } from '../../../../../src/engine/families/spark/needs';
import { testRule, type Case } from '../../../harness';

const BUCKET = { 's3://b': '/mnt/b' };

const maps = (
  before: string[],
  after: string[],
  pathMap: Record<string, string> = BUCKET,
  kernel?: string
): Case => ({
  before,
  after,
  kernel,
  options: { pathMap },
  levels: Array(
    before.join().split(Object.keys(pathMap)[0].replace(/\/$/, '')).length -
      1 || 1
  ).fill('review')
});

const leaves = (source: string, pathMap: Record<string, string> = BUCKET) => ({
  before: [source],
  options: { pathMap }
});

testRule(
  unmappedPath,
  {
    'a constant, and a list of paths in one string': maps(
      ['ROOT = "s3://b"', "sc.textFile('s3://b/1,s3://b/2')"],
      ['ROOT = "/mnt/b"', "sc.textFile('/mnt/b/1,/mnt/b/2')"]
    ),
    'SQL in a magic and in a string': maps(
      [
        "%%sql\nCREATE TABLE t LOCATION 's3://b/t'",
        'spark.sql("SELECT * FROM parquet.`s3://b/t`")'
      ],
      [
        "%%sql\nCREATE TABLE t LOCATION '/mnt/b/t'",
        'spark.sql("SELECT * FROM parquet.`/mnt/b/t`")'
      ]
    ),
    Scala: maps(
      ['spark.read.csv(s"s3://b/$day")\nval p = """s3://b/x"""'],
      ['spark.read.csv(s"/mnt/b/$day")\nval p = """/mnt/b/x"""'],
      BUCKET,
      'sparkkernel'
    ),
    'a notebook that is already migrated': maps(
      ['open("s3://b/x")'],
      ['open("/mnt/b/x")'],
      BUCKET,
      'python3'
    ),
    'a last slash on one side': maps(['p = "/data/x"'], ['p = "/mnt/x"'], {
      '/data/': '/mnt'
    }),
    'a scheme': maps(['p = "s3://b/x"'], ['p = "s3a://b/x"'], {
      's3://': 's3a://'
    }),
    'a new path under the old one, once': maps(
      ['p = "/data/x"'],
      ['p = "/data/new/x"'],
      { '/data': '/data/new' }
    ),
    'the longest prefix': maps(['p = "/a/b/c"'], ['p = "/y/c"'], {
      '/a': '/x',
      '/a/b': '/y'
    }),
    'a new path that needs escapes': maps(
      ["p = r's3://b/x'"],
      ['p = "C:\\\\it\'s/x"'],
      { 's3://b': "C:\\it's" }
    ),
    'a bucket that is a field': maps(
      ['name = "b"', 'spark.read.csv(f"s3://{name}/x")'],
      ['name = "b"', 'spark.read.csv(f"/mnt/b/x")']
    ),
    'a bucket that is added on': {
      ...leaves('name = "b"\nspark.read.csv("s3://" + name + "/x")'),
      levels: ['manual']
    },
    'a new path that an f-string would read as code': {
      ...leaves('p = f"s3://b/{day}"', { 's3://b': '/{x}' }),
      levels: ['manual']
    }
  },
  {
    'a longer name': leaves('p = ["s3://b2/x", "s3://b-old", f"s3://b{n}/x"]'),
    'the middle of a path': leaves(
      'p = ["/x/data/y", f"{root}/data", root + "/data", "hdfs:///data"]',
      { '/data': '/mnt' }
    ),
    'comments and docstrings': leaves('"""Reads s3://b/x."""\n# "s3://b/x"'),
    'a word that is no path': leaves(
      'df.select("data")\nprint("the data is")',
      { data: '/mnt' }
    ),
    'any path without a map': leaves('p = "s3://b/x"', {})
  }
);
