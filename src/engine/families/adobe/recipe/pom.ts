import type { Analysis } from '../../../core/analysis';
import {
  childAt,
  descendants,
  parseXml,
  type XmlElement
} from '../../../syntax/xml';
import { POM, SPARK_SDK } from './layout';
import { fileName, folderOf, inFolder } from './paths';

export const SDK_GROUP = 'com.adobe.platform.ml';
export const SDK_ARTIFACT = `${SPARK_SDK}2.11`;

const REFERENCE = /\$\{([^}]*)\}/g;
/** Properties that refer to each other in a circle would never end. */
const MAX_DEPTH = 5;

/** An element, with the path of its file. */
export interface Located {
  readonly path: string;
  readonly element: XmlElement;
}

export interface Dependency extends Located {
  readonly group?: string;
  readonly artifact?: string;
}

/** A Maven project: its own `pom.xml`, then its parent's if that is in the folder above. */
export class Pom {
  constructor(private readonly _files: readonly Located[]) {}

  get own(): Located {
    return this._files[0];
  }

  get dependencies(): Dependency[] {
    return this.all('dependency').map(({ path, element }) => ({
      path,
      element,
      group: this.valueOf(childAt(element, 'groupId')),
      artifact: this.valueOf(childAt(element, 'artifactId'))
    }));
  }

  all(name: string): Located[] {
    const found =
      this._found.get(name) ??
      this._files.flatMap(({ path, element: root }) =>
        descendants(root, name).map(element => ({ path, element }))
      );
    this._found.set(name, found);
    return found;
  }

  /** Where a property is set: the project's own setting first, then those of profiles and of the parent. */
  property(name: string): Located[] {
    const settings = this.all('properties').flatMap(
      ({ path, element: section }) => {
        const element = childAt(section, name);
        const isMain = this._files.some(file =>
          file.element.children.includes(section)
        );
        return element ? [{ path, element, isMain }] : [];
      }
    );
    const main = settings.find(({ isMain }) => isMain);
    return [
      ...(main ? [main] : []),
      ...settings.filter(({ isMain }) => !isMain)
    ];
  }

  /** The element's text with properties filled in; undefined where one of them is unknown. */
  valueOf(element: XmlElement | undefined, depth = 0): string | undefined {
    const value = depth < MAX_DEPTH ? element?.text?.value : undefined;
    const filled = value?.replace(
      REFERENCE,
      (reference, name: string) =>
        this.valueOf(this._lookUp(name), depth + 1) ?? reference
    );
    return filled?.includes('${') ? undefined : filled;
  }

  /** Where a value is written out: in the element, or in the property that it consists of. */
  sourcesOf(place: Located, depth = 0): Located[] {
    const value = place.element.text?.value ?? '';
    const settings =
      depth < MAX_DEPTH && value.startsWith('${') && value.endsWith('}')
        ? this.property(value.slice(2, -1))
        : [];
    return settings.length > 0
      ? settings.flatMap(setting => this.sourcesOf(setting, depth + 1))
      : [place];
  }

  /** One of the project's coordinates, which it may inherit. */
  coordinate(name: string): XmlElement | undefined {
    return (
      childAt(this.own.element, name) ??
      childAt(this.own.element, 'parent', name)
    );
  }

  private _lookUp(name: string): XmlElement | undefined {
    return name.startsWith('project.')
      ? this.coordinate(name.slice('project.'.length))
      : this.property(name)[0]?.element;
  }

  private readonly _found = new Map<string, Located[]>();
}

export function isSdk({ group, artifact }: Dependency): boolean {
  return group === SDK_GROUP && artifact === SDK_ARTIFACT;
}

function findRecipePoms({ source: { file, cells } }: Analysis): Pom[] {
  if (!file || fileName(file.path) !== POM) {
    return [];
  }
  const files = [
    [file.path, cells[0].source] as const,
    ...file.neighbours
  ].flatMap(([path, text]) => {
    const element = text !== null && fileName(path) === POM && parseXml(text);
    return element ? [{ path, element }] : [];
  });
  return files
    .map(own => {
      const above = inFolder(folderOf(folderOf(own.path)), POM);
      const parentId = childAt(own.element, 'parent', 'artifactId')?.text
        ?.value;
      const parents = files.filter(
        ({ path, element }) =>
          path === above &&
          path !== own.path &&
          parentId &&
          childAt(element, 'artifactId')?.text?.value === parentId
      );
      return new Pom([own, ...parents]);
    })
    .filter(pom => pom.dependencies.some(isSdk));
}

/** The projects that depend on Adobe's SDK, among a `pom.xml` and its modules. */
export function recipePoms(analysis: Analysis): Pom[] {
  return analysis.memo(findRecipePoms);
}
