import {
  buildScript,
  LOGIN_SCRIPT,
  REGISTER_STEP,
  SPARK_IMAGE
} from '../../../../snippets/recipe';
import type { Report, Rule } from '../../../core/rule';
import { listNames } from '../../../syntax/text';
import { ADOBE_PACKAGE } from '../old-api/names';
import { PYSPARK_SDK, SETUP } from '../recipe/layout';
import { packagingOf } from '../recipe/packaging';
import { fileName, folderOf, inFolder } from '../recipe/paths';

export const missingRecipeImage: Rule = {
  id: 'missing-recipe-image',
  summary: 'A recipe lacks the files that make it a Docker image.',
  why: `Adobe's Spark 2.4 runtime takes a recipe as an image, where it took a jar or an egg. The fix adds whichever of \`Dockerfile\`, \`build.sh\` and \`login.sh\` is missing beside \`pom.xml\` or \`setup.py\`, and never overwrites a file. ${REGISTER_STEP}`,
  example: {
    path: SETUP,
    before: [
      `from setuptools import setup\n\nsetup(name="churn", install_requires=["${PYSPARK_SDK}"])`
    ]
  },
  triggers: { words: ['authoring', ADOBE_PACKAGE] },
  *check(analysis): Iterable<Report> {
    const { file } = analysis.source;
    const packaging = packagingOf(analysis);
    if (!file || !packaging) {
      return;
    }
    const { name, usesMaven, dockerfile } = packaging;
    const pathOf = (base: string): string =>
      inFolder(folderOf(file.path), base);
    const missing = [
      { path: pathOf('Dockerfile'), text: dockerfile ?? '' },
      {
        path: pathOf('build.sh'),
        text: buildScript(name, usesMaven),
        executable: true
      },
      { path: pathOf('login.sh'), text: LOGIN_SCRIPT, executable: true }
    ].filter(({ path }) => !file.neighbours.has(path));
    const files = missing.filter(({ text }) => text !== '');
    const problem = 'A recipe is now a Docker image.';
    const build = file.neighbours.has(pathOf('build.sh'))
      ? 'Your `build.sh` stays as it is: see that it runs `docker build` and `docker push`.'
      : 'Run `login.sh`, then `build.sh`.';

    if (files.length > 0) {
      yield {
        cell: null,
        level: 'review',
        message: `${problem} The fix adds ${listNames(files.map(({ path }) => fileName(path)))}. ${build} ${REGISTER_STEP}`,
        step: { patch: () => ({ files }) }
      };
    } else if (missing.length > 0) {
      yield {
        cell: null,
        level: 'manual',
        message: `${problem} We cannot tell which jar this build leaves, so write a \`Dockerfile\` on \`${SPARK_IMAGE}\` that copies it to \`/application.jar\`. ${REGISTER_STEP}`
      };
    }
  }
};
