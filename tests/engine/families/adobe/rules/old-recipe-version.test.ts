import { oldRecipeVersion } from '../../../../../src/engine/families/adobe/rules/old-recipe-version';
import { testRule, type Input } from '../../../harness';
import { dependency, pom, sdk, spark } from '../recipe/poms';

const file = (text: string, neighbours = {}): Input => ({
  path: 'app/pom.xml',
  before: [text],
  neighbours
});
const properties = (values: Record<string, string>) =>
  `<properties>${Object.entries(values)
    .map(([name, value]) => `<${name}> ${value} </${name}>`)
    .join('')}</properties>`;

const versions = (adobe: string, apache: string, scala: string) =>
  pom(
    `<!-- <spark.version>1.6.0</spark.version> -->\r\n` +
      properties({
        'spark.version': '${cluster}',
        cluster: apache,
        'scala.version': scala,
        binary: '2.11'
      }),
    sdk(adobe).replace('_2.11', '_${binary}'),
    spark('${spark.version}'),
    spark('${spark.version}', 'core'),
    dependency('com.databricks', 'spark-avro_2.11', '1.0.0')
  );

const child = pom(
  '<parent><artifactId>shop</artifactId></parent>',
  sdk('2.0.0'),
  spark('${v}')
);

testRule(
  oldRecipeVersion,
  {
    'properties that lead to properties': {
      ...file(versions('0.21.5', '2.3.10', '2.11.8')),
      after: [versions('2.0.0', '2.4.3', '2.11.12')],
      levels: ['safe', 'safe', 'safe']
    },
    'a missing classifier': {
      ...file(
        pom(
          '',
          dependency('com.adobe.platform.ml', 'authoring-sdk_2.11', '2.1.0')
        )
      ),
      after: [pom('', sdk('2.1.0'))],
      levels: ['safe']
    },
    'a property that another dependency shares': {
      ...file(
        pom(
          properties({ v: '2.1.0' }),
          sdk('2.0.0'),
          spark('${v}'),
          dependency('x', 'y', '${v}')
        )
      ),
      after: [
        pom(
          properties({ v: '2.4.3' }),
          sdk('2.0.0'),
          spark('${v}'),
          dependency('x', 'y', '${v}')
        )
      ],
      levels: ['review']
    },
    'a property in the parent of a module': {
      ...file(pom(properties({ v: '2.1.0' })), { 'app/job/pom.xml': child }),
      after: [pom(properties({ v: '2.4.3' }))],
      levels: ['safe']
    },
    'a property that is out of sight': {
      ...file(child),
      levels: ['manual'],
      message: '`${v}`'
    },
    'properties in a circle': {
      ...file(pom(properties({ a: '${b}', b: '${a}' }), sdk('${a}'))),
      levels: ['manual']
    },
    'a file that is cut off': {
      ...file(versions('0.21.5', '2.1.0', '2.11.8').slice(0, -20)),
      levels: ['manual'],
      message: 'well-formed'
    }
  },
  {
    'newer versions': file(versions('10.0.0', '2.4.10', '2.12.1')),
    'a range, and the binary version in scala.version': file(
      versions('[0.1,)', '3.0.0-preview', '2.11')
    ),
    'a module whose parent has the version': file(child, {
      'pom.xml': pom(properties({ v: '2.1.0' }))
    }),
    'a Spark project that is no recipe': file(
      pom('', spark('2.1.0'), dependency('com.adobe.platform', 'other', '0.1'))
    )
  }
);
