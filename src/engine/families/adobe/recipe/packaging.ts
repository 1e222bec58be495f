import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import {
  isPlainName,
  pysparkDockerfile,
  sparkDockerfile
} from '../../../../snippets/recipe';
import type { Analysis } from '../../../core/analysis';
import type { SourceFile } from '../../../core/document';
import { projectOf } from '../../../semantic/project';
import { constantString } from '../../../semantic/values';
import { childAt, descendants, type XmlElement } from '../../../syntax/xml';
import { OLD_FORMAT } from '../old-api/names';
import { PYSPARK_SDK, SETUP } from './layout';
import { fileName, folderOf } from './paths';
import { recipePoms, type Pom } from './pom';

/** How a recipe becomes an image. */
export interface Packaging {
  readonly name: string;
  readonly usesMaven: boolean;
  /** Absent where we cannot tell which jar the build leaves. */
  readonly dockerfile?: string;
}

/** The jar that `mvn package` leaves: the one with its dependencies, where that is built. */
function jarName(pom: Pom): string | undefined {
  const assembly = pom
    .all('plugin')
    .map(({ element }) => element)
    .find(
      plugin =>
        pom.valueOf(childAt(plugin, 'artifactId')) === 'maven-assembly-plugin'
    );
  const setting = (name: string): XmlElement[] =>
    assembly ? descendants(assembly, name) : [];
  const isFat = setting('descriptorRef').some(
    element => pom.valueOf(element) === 'jar-with-dependencies'
  );
  const suffix =
    isFat && pom.valueOf(setting('appendAssemblyId')[0]) !== 'false'
      ? '-jar-with-dependencies'
      : '';
  const finalName =
    (isFat ? setting('finalName')[0] : undefined) ??
    childAt(pom.own.element, 'build', 'finalName');
  const parts = (
    finalName
      ? [finalName]
      : [pom.coordinate('artifactId'), pom.coordinate('version')]
  ).map(element => pom.valueOf(element));
  if (!parts.every(part => part !== undefined && isPlainName(part))) {
    return undefined;
  }
  // With the suffix one file fits any version, so the Dockerfile outlives a release.
  return `${suffix && !finalName ? `${parts[0]}-*` : parts.join('-')}${suffix}.jar`;
}

function mavenPackaging(
  analysis: Analysis,
  file: SourceFile
): Packaging | undefined {
  const pom = recipePoms(analysis).find(({ own }) => own.path === file.path);
  if (!pom || pom.valueOf(childAt(pom.own.element, 'packaging')) === 'pom') {
    return undefined;
  }
  const jar = jarName(pom);
  return {
    name:
      pom.valueOf(pom.coordinate('artifactId')) ??
      fileName(folderOf(file.path)),
    usesMaven: true,
    dockerfile: jar && sparkDockerfile(jar)
  };
}

function setuptoolsPackaging(
  analysis: Analysis,
  file: SourceFile
): Packaging | undefined {
  const [cell] = analysis.cells;
  const isRecipe = [cell.source, ...file.neighbours.values()].some(text =>
    [PYSPARK_SDK, OLD_FORMAT, CONNECTOR_FORMAT].some(word =>
      text?.includes(word)
    )
  );
  const [call] = isRecipe ? cell.calls('setup') : [];
  if (!call) {
    return undefined;
  }
  const node = call.keywords.get('name');
  const name = node && constantString(projectOf(analysis), { cell, node });
  return {
    name: name ?? fileName(folderOf(file.path)),
    usesMaven: false,
    dockerfile: pysparkDockerfile(name)
  };
}

/** Undefined unless the document is the build file of a recipe. */
export function packagingOf(analysis: Analysis): Packaging | undefined {
  const { file } = analysis.source;
  return (
    file &&
    (fileName(file.path) === SETUP
      ? setuptoolsPackaging(analysis, file)
      : mavenPackaging(analysis, file))
  );
}
