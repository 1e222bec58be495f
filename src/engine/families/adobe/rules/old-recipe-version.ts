import type { Cell } from '../../../core/cell';
import { insert, replace } from '../../../core/edits';
import type { Report, Rule } from '../../../core/rule';
import { indentAt, startsLine } from '../../../syntax/text';
import { childAt, parseXml } from '../../../syntax/xml';
import { POM, SPARK_SDK } from '../recipe/layout';
import { fileName } from '../recipe/paths';
import {
  isSdk,
  recipePoms,
  SDK_ARTIFACT,
  SDK_GROUP,
  type Dependency,
  type Located,
  type Pom
} from '../recipe/pom';

interface Component {
  readonly name: string;
  readonly minimum: string;
  includes(dependency: Dependency): boolean;
  /** Where build plugins take its version from. */
  implied?(pom: Pom): Located[];
}

const CLASSIFIER = 'jar-with-dependencies';

const COMPONENTS: readonly Component[] = [
  // Adobe's guide first said 1.0.0, but its own recipe moved to `QSOption` with 2.0.0.
  { name: "Adobe's SDK", minimum: '2.0.0', includes: isSdk },
  {
    name: 'Spark',
    minimum: '2.4.3',
    includes: ({ group }) => group === 'org.apache.spark'
  },
  {
    name: 'Scala',
    minimum: '2.11.12',
    includes: ({ group }) => group === 'org.scala-lang',
    // Some projects keep the `2.11` of artifact names in `scala.version`.
    implied: pom =>
      [...pom.property('scala.version'), ...pom.all('scalaVersion')].filter(
        ({ element }) => pom.valueOf(element)?.split('.').length === 3
      )
  }
];

/** False for what is no plain version, such as a range. */
function isBelow(version: string, minimum: string): boolean {
  const numbers = version.split('.').map(part => parseInt(part, 10));
  const difference = minimum
    .split('.')
    .map((part, index) => (numbers[index] ?? 0) - Number(part))
    .find(value => value !== 0);
  return difference !== undefined && difference < 0;
}

function versionsOf(pom: Pom, dependencies: readonly Dependency[]): Located[] {
  return dependencies.flatMap(({ path, element: dependency }) => {
    const element = childAt(dependency, 'version');
    return element ? pom.sourcesOf({ path, element }) : [];
  });
}

function* checkVersions(
  cell: Cell,
  pom: Pom,
  component: Component,
  isNew: (place: Located) => boolean
): Iterable<Report> {
  const { name, minimum, includes, implied } = component;
  const { dependencies } = pom;
  const others = versionsOf(
    pom,
    dependencies.filter(dependency => !includes(dependency))
  );
  const places = [
    ...versionsOf(pom, dependencies.filter(includes)),
    ...(implied?.(pom) ?? []).flatMap(place => pom.sourcesOf(place))
  ];
  for (const { element } of places.filter(isNew)) {
    const { text } = element;
    const version = pom.valueOf(element);
    const need = `The new connector and runtime need ${name} ${minimum} or later`;
    if (text && version === undefined) {
      yield {
        cell,
        range: text,
        level: 'manual',
        message: `${need}. \`${text.value}\` is set out of sight: check it there, or write the version here.`
      };
    } else if (text && version && isBelow(version, minimum)) {
      const isShared = others.some(other => other.element === element);
      yield {
        cell,
        range: element,
        level: isShared ? 'review' : 'safe',
        message: `${need}, and this is ${version}.${isShared ? ' Another dependency takes its version from here too.' : ''}`,
        step: { patch: () => ({ edits: [replace(cell, text, minimum)] }) }
      };
    }
  }
}

function checkClassifier(
  cell: Cell,
  pom: Pom,
  { element }: Dependency
): Report | undefined {
  const classifier = childAt(element, 'classifier');
  const above = childAt(element, 'version') ?? childAt(element, 'artifactId');
  if (!above || pom.valueOf(classifier) === CLASSIFIER) {
    return undefined;
  }
  const tag = `<classifier>${CLASSIFIER}</classifier>`;
  const gap = startsLine(cell.source, above.start)
    ? `\n${indentAt(cell.source, above.start)}`
    : '';
  const edit = classifier
    ? replace(cell, classifier, tag)
    : insert(cell, above.end, gap + tag);
  return {
    cell,
    range: classifier ?? childAt(element, 'artifactId'),
    level: classifier ? 'review' : 'safe',
    message: `Adobe's SDK needs the classifier \`${CLASSIFIER}\`, the jar that holds the connector.`,
    step: { patch: () => ({ edits: [edit] }) }
  };
}

function examplePom(sdk: string, spark: string): string {
  return `<project>
  <properties>
    <spark.version>${spark}</spark.version>
  </properties>
  <dependencies>
    <dependency>
      <groupId>${SDK_GROUP}</groupId>
      <artifactId>${SDK_ARTIFACT}</artifactId>
      <version>${sdk}</version>
      <classifier>${CLASSIFIER}</classifier>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.11</artifactId>
      <version>\${spark.version}</version>
    </dependency>
  </dependencies>
</project>`;
}

export const oldRecipeVersion: Rule = {
  id: 'old-recipe-version',
  summary: "A recipe's `pom.xml` names an SDK, Spark or Scala that is too old.",
  why: `A recipe on the new connector needs at least ${COMPONENTS.map(({ name, minimum }) => `${name} ${minimum}`).join(', ')}, and the SDK with the classifier \`${CLASSIFIER}\`. The fix changes each value where it is set, following properties, and never lowers one.`,
  example: {
    path: POM,
    before: [examplePom('0.21.5', '2.1.0')],
    after: [examplePom('2.0.0', '2.4.3')]
  },
  triggers: { words: ['authoring'] },
  *check(analysis): Iterable<Report> {
    const {
      cells: [cell],
      source: { file }
    } = analysis;
    if (!file || fileName(file.path) !== POM) {
      return;
    }
    const poms = recipePoms(analysis);
    if (
      poms.length === 0 &&
      cell.mentions(SPARK_SDK) &&
      !parseXml(cell.source)
    ) {
      yield {
        cell: null,
        level: 'manual',
        message:
          "This recipe's `pom.xml` is not well-formed XML, so its versions cannot be checked."
      };
    }
    const seen = new Set<unknown>();
    const isNew = ({ path, element }: Located): boolean =>
      path === file.path && !seen.has(element) && Boolean(seen.add(element));
    for (const pom of poms) {
      for (const component of COMPONENTS) {
        yield* checkVersions(cell, pom, component, isNew);
      }
      yield* pom.dependencies
        .filter(isSdk)
        .filter(isNew)
        .flatMap(dependency => checkClassifier(cell, pom, dependency) ?? []);
    }
  }
};
