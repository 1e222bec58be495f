import { missingRecipeImage } from '../../../../../src/engine/families/adobe/rules/missing-recipe-image';
import { documentOf, engine, testRule, type Input } from '../../../harness';
import { pom, sdk } from '../recipe/poms';

const file = (text: string, neighbours = {}): Input => ({
  path: 'app/pom.xml',
  before: [text],
  neighbours
});

const RECIPE = pom('', sdk('2.0.0'));
const ALL_THERE = {
  'app/Dockerfile': null,
  'app/build.sh': null,
  'app/login.sh': null
};

testRule(
  missingRecipeImage,
  {
    "the user's own build script": {
      ...file(RECIPE, { 'app/build.sh': null }),
      levels: ['review'],
      message: 'adds `Dockerfile` and `login.sh`'
    },
    'a jar whose name is not plain': {
      ...file(RECIPE.replace('shop', 'a $(b)'), {
        'app/build.sh': null,
        'app/login.sh': null
      }),
      levels: ['manual']
    }
  },
  {
    'a recipe that has all three': file(RECIPE, ALL_THERE),
    'another Python package': {
      path: 'setup.py',
      before: ['setup(name="a")'],
      neighbours: { 'a.py': 'import pyspark' }
    }
  }
);

describe('the Dockerfile', () => {
  const assembly = (more = '') =>
    `<build><plugins><plugin><artifactId>maven-assembly-plugin</artifactId><configuration>${more}<descriptorRefs><descriptorRef>jar-with-dependencies</descriptorRef></descriptorRefs></configuration></plugin></plugins></build>`;
  const setup = (call: string): Input => ({
    path: 'setup.py',
    before: [`NEEDS = ["model-authoring-sdk-pyspark"]\n${call}`]
  });

  it.each([
    ['COPY target/shop-1.2.jar /application.jar', file(RECIPE)],
    [
      'COPY target/shop-*-jar-with-dependencies.jar /application.jar',
      file(pom(assembly(), sdk('2.0.0')))
    ],
    [
      'COPY target/all.jar /application.jar',
      file(
        pom(
          assembly(
            '<finalName>all</finalName><appendAssemblyId>false</appendAssemblyId>'
          ),
          sdk('2.0.0')
        )
      )
    ],
    [
      'COPY target/shop-job.jar /application.jar',
      file(
        pom(
          '<build><finalName>${project.artifactId}-job</finalName></build>',
          sdk('2.0.0')
        )
      )
    ],
    [
      'cp dist/my_shop-*.egg /application.egg',
      setup('NAME = "my-shop"\nsetuptools.setup(name=NAME)')
    ],
    [
      'cp dist/a_rm_b-*.egg /application.egg',
      setup('setup(name="a; rm\\n$b")')
    ],
    ['cp dist/*.egg /application.egg', setup('setup(name=about["name"])')]
  ])('holds %s', async (line, input) => {
    const { files } = (await engine.scan(documentOf(input))).fixAll({
      review: true
    });
    expect(files[0].text).toContain(line);
  });
});
