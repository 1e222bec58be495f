/** Finds where a name that is not a plain variable is defined: in a class, an object or another file. */
import type { Place } from '../core/cell';
import { asCall, asMember } from '../syntax/calls';
import type { Code } from '../syntax/code';
import { asAssignment } from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import { namesIn } from './names';
import type { Module, Project } from './project';

const OWNERS = ['class_definition', 'object_definition', 'trait_definition'];
const SELVES = ['self', 'cls', 'this'];

interface Member {
  readonly owner: string;
  readonly name: string;
  /** What is defined: the name, or `self.name`. */
  readonly node: SyntaxNode;
}

function findMembers(code: Code): Member[] {
  const definitions =
    code.tree?.root.findAll(
      'assignment',
      'val_definition',
      'var_definition',
      'function_definition'
    ) ?? [];
  return definitions.flatMap(definition => {
    const node = asAssignment(definition)?.target ?? definition.child('name');
    const field = asMember(node);
    const owner =
      field && SELVES.includes(field.receiver.text)
        ? definition.closest(...OWNERS)
        : definition.closest(...OWNERS, 'function_definition');
    return node && owner && OWNERS.includes(owner.type)
      ? [
          {
            owner: owner.child('name')?.text ?? '',
            name: (field?.nameNode ?? node).text,
            node
          }
        ]
      : [];
  });
}

function membersNamed(
  project: Project,
  name: string,
  fits: (owner: string) => boolean
): Place[] {
  return project.cells
    .filter(
      cell =>
        cell.code.words.has(name) &&
        cell.mentions('class ', 'object ', 'trait ')
    )
    .flatMap(cell =>
      cell.code
        .memo(findMembers)
        .filter(member => member.name === name && fits(member.owner))
        .map(({ node }) => ({ cell, node }))
    );
}

/** The file that a Python import names. Of several that fit, one beside the importer wins. */
function findModule(
  project: Project,
  importer: Module,
  dotted: string
): Module | undefined {
  const relative = dotted.split('.').filter(Boolean).join('/');
  const folder = importer.path.slice(0, importer.path.lastIndexOf('/') + 1);
  const fitting = [project.own, ...project.neighbours].filter(
    module =>
      module !== importer &&
      [`/${relative}.py`, `/${relative}/__init__.py`].some(end =>
        `/${module.path}`.endsWith(end)
      )
  );
  return fitting.length === 1
    ? fitting[0]
    : fitting.find(({ path }) => path === `${folder}${relative}.py`);
}

/** Imports are left out, so files that import each other cannot lead in a circle. */
function globalsOf(module: Module | undefined, name: string): Place[] {
  return (module?.variables.global(name).writes ?? []).flatMap(
    ({ cell, use: { node } }) =>
      node && !node.closest('import_from_statement') ? [{ cell, node }] : []
  );
}

/** The definitions behind a name that an import binds, or that nothing in its file does. */
export function importedDefinitions(
  project: Project,
  { cell, node }: Place
): Place[] {
  if (cell.language === 'scala') {
    return membersNamed(project, node.text, owner =>
      cell.mentions(`${owner}.`, `extends ${owner}`, `with ${owner}`)
    );
  }
  const importer = project.moduleOf(cell);
  const from = node.closest('import_from_statement')?.child('module_name');
  const name = node.closest('aliased_import')?.child('name') ?? node;
  const modules = from
    ? [from.text]
    : namesIn(cell.code)
        .filter(use => use.kind === 'star')
        .map(use => use.name);
  return modules.flatMap(dotted =>
    globalsOf(findModule(project, importer, dotted), name.text)
  );
}

/** The definitions of `owner.name`. A method is taken by its name alone where the owner is an instance. */
export function memberDefinitions(
  project: Project,
  { cell, node }: Place,
  isCalled: boolean
): Place[] {
  const member = asMember(node);
  if (!member) {
    return [];
  }
  const { receiver, nameNode } = member;
  const name = nameNode.text;
  const last =
    asCall(receiver)?.nameNode ?? asMember(receiver)?.nameNode ?? receiver;
  const owner = SELVES.includes(receiver.text)
    ? node.closest(...OWNERS)?.child('name')?.text
    : last.text;
  const inModule =
    cell.language === 'python' && project.neighbours.length > 0
      ? globalsOf(findModule(project, project.moduleOf(cell), last.text), name)
      : [];
  const found = [
    ...inModule,
    ...membersNamed(project, name, other => other === owner)
  ];
  return found.length === 0 && isCalled
    ? membersNamed(project, name, () => true)
    : found;
}
