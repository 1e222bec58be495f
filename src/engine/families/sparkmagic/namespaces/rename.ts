import { pythonString } from '../../../../snippets/literals';
import type { Cell, Side } from '../../../core/cell';
import { insert, insertBelow, replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { BUILTINS } from '../../../semantic/known-names';
import { asCall } from '../../../syntax/calls';
import { applyEdits, type TextEdit } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import type { MagicUse } from '../magics/magic-uses';
import { readSend } from '../magics/transfers';
import type { Access } from './accesses';

/** How one side comes to keep its own value of a name. */
export interface Rename {
  /** Local, unless others rely on the local name. */
  readonly side: Side;
  /** Who that is, as a clause. */
  readonly why?: string;
  /** Who relies on the name that is renamed all the same, as a clause. */
  readonly breaks?: string;
  /** The cell of parameters, which keeps the name; a cell below it copies the value. */
  readonly copyBelow?: Cell;
  readonly name: string;
  readonly newName: string;
  /** Uses to rename, and star imports of the name. */
  readonly renamed: readonly Access[];
  /** Reads of Python's built-in, which become `builtins.name`. */
  readonly qualified: readonly Access[];
  /** Whether Spark code reads it only as Python's built-in, which can be put back after a star import. */
  readonly restorable: boolean;
}

/** `accesses` are one side's uses of the name, and the star imports that bind it. */
export function planRename(
  name: string,
  newName: string,
  accesses: readonly Access[],
  restorable: boolean,
  isSet: boolean
): Omit<Rename, 'side'> {
  const firstWrite = accesses.findIndex(
    ({ use }) => use.kind === 'write' || use.kind === 'star'
  );
  const qualified =
    BUILTINS.has(name) && !isSet
      ? accesses.filter(
          ({ use }, index) =>
            use.kind === 'read' &&
            !(
              use.node?.field === 'left' &&
              use.node.parent?.type === 'augmented_assignment'
            ) &&
            (firstWrite < 0 || (index < firstWrite && !use.deferred))
        )
      : [];
  const isQualified = new Set(qualified);
  return {
    name,
    newName,
    qualified,
    restorable,
    renamed: accesses.filter(access => !isQualified.has(access))
  };
}

function dottedImport(node: SyntaxNode | undefined): SyntaxNode | undefined {
  const path = node?.parent;
  return path?.type === 'dotted_name' && path.parent?.type.startsWith('import')
    ? path
    : undefined;
}

/** Whether the value knows the name that it is defined under, and other code may ask it. */
function showsItsName(accesses: readonly Access[]): boolean {
  const isPassed = accesses.some(
    ({ use }) => use.kind === 'read' && use.node?.field !== 'function'
  );
  return accesses.some(({ use }) => {
    const definition = use.kind === 'write' ? use.node?.parent : undefined;
    if (definition?.type === 'function_definition') {
      return isPassed || definition.parent?.type === 'decorated_definition';
    }
    return (
      definition?.type === 'class_definition' ||
      asCall(definition?.child('right'))?.name === 'namedtuple'
    );
  });
}

/** `except Error as name` ends by deleting the name. */
function unbinds({ use: { kind, node } }: Access): boolean {
  return (
    kind === 'delete' ||
    (node?.parent?.type === 'as_pattern_target' &&
      node.parent.parent?.parent?.type === 'except_clause')
  );
}

/** What the rename itself may change. */
export function renameDifferences({
  name,
  renamed,
  qualified,
  restorable,
  side,
  breaks,
  copyBelow
}: Rename): string[] {
  const whose = side === 'local' ? 'local' : 'Spark';
  const differences: string[] = [];
  const [first] = renamed;
  const surelyBound =
    first?.use.kind !== 'read' &&
    !first?.use.conditional &&
    !first?.use.deferred &&
    !renamed.some(unbinds);
  if (BUILTINS.has(name) && !surelyBound && !copyBelow) {
    differences.push(
      `Where ${whose} code had not set \`${name}\`, it got Python's built-in, and will now fail.`
    );
  }
  if (
    renamed.some(({ use }) => (dottedImport(use.node)?.parts.length ?? 0) > 1)
  ) {
    differences.push(
      `A ${whose} import of a submodule of \`${name}\` still binds that name.`
    );
  }
  if (showsItsName(renamed)) {
    differences.push(
      `Where the ${whose} \`${name}\` is printed, pickled or labels a result, its name matters.`
    );
  }
  if (breaks) {
    differences.push(
      copyBelow
        ? `What papermill injected as \`${name}\` reached only ${whose} code, and will now reach both sides.`
        : `The ${whose} \`${name}\` is renamed only here, but ${breaks}: the old name will no longer reach it.`
    );
  }
  if ([...renamed, ...qualified].some(({ use }) => use.inText)) {
    differences.push(
      `Text that local code evaluates refers to \`${name}\`, and text is not renamed.`
    );
  }
  if (!restorable && renamed.some(({ use }) => use.kind === 'star')) {
    differences.push(
      `A local star import still sets \`${name}\`: import only the names that you need.`
    );
  }
  return differences;
}

/** `f"{x=}"` prints the expression's text, which has to stay as it was. */
function keepFieldLabel(cell: Cell, field: SyntaxNode): CellEdit[] {
  const equals = field.children.find(child => child.type === '=');
  const next = equals && field.children[field.children.indexOf(equals) + 1];
  if (!equals || !next) {
    return [];
  }
  const labelText = cell.source
    .slice(field.start + 1, next.start)
    .replace(/[{}]/g, '$&$&');
  const end = field.child('expression')?.end ?? equals.start;
  return [
    insert(cell, field.start, labelText),
    replace(
      cell,
      { start: end, end: next.start },
      next.type === '}' ? '!r' : ''
    )
  ];
}

function editInFlags(via: MagicUse, edits: readonly TextEdit[]): CellEdit[] {
  const { cell, magic, call } = via;
  if (!call?.line) {
    return edits.map(edit => replace(cell, edit, edit.text));
  }
  const shifted = edits.map(({ start, end, text }) => ({
    start: start - magic.argumentsStart,
    end: end - magic.argumentsStart,
    text
  }));
  const name =
    call.line === call.node.child('arguments')?.parts[0]
      ? `${magic.name} `
      : '';
  return [
    replace(
      cell,
      call.line,
      pythonString(name + applyEdits(magic.arguments, shifted))
    )
  ];
}

function editUse(
  { cell, use, via, side }: Access,
  name: string,
  text: string
): CellEdit[] {
  const { node } = use;
  if (use.inText || use.kind === 'star') {
    return [];
  }
  if (via) {
    const isBothNames = via.kind === 'send' && !readSend(via.magic).output;
    const [from, to] = side === 'local' ? [text, name] : [name, text];
    return editInFlags(via, [
      {
        start: use.start,
        end: use.end,
        text: isBothNames ? `${from} -n ${to}` : text
      }
    ]);
  }
  const path = dottedImport(node);
  if (path) {
    return path.parts.length === 1
      ? [insert(cell, path.end, ` as ${text}`)]
      : [insert(cell, path.end, `, ${name} as ${text}`)];
  }
  const field = node?.closest('interpolation');
  return [
    replace(cell, use, text),
    ...(field ? keepFieldLabel(cell, field) : [])
  ];
}

/** A star import cannot be renamed. The new names are imported after it, and the built-ins put back. */
function editStars(renames: readonly Rename[]): CellEdit[] {
  const stars = new Set(
    renames.flatMap(({ renamed }) =>
      renamed.filter(({ use }) => use.kind === 'star')
    )
  );
  return [...stars].map(star => {
    const { cell, use } = star;
    const concerned = renames.filter(({ renamed }) => renamed.includes(star));
    const aliases = concerned
      .filter(({ renamed }) => renamed.some(other => !stars.has(other)))
      .map(({ name, newName }) => `${name} as ${newName}`);
    const restored = concerned
      .filter(({ restorable }) => restorable)
      .map(({ name }) => name);
    const line = (module: string, names: readonly string[]): string[] =>
      names.length > 0 ? [`from ${module} import ${names.join(', ')}`] : [];
    return insertBelow(
      cell,
      use,
      ...line(use.name, aliases),
      ...line('builtins', restored)
    );
  });
}

export function renameEdits(
  renames: readonly Rename[],
  skipped: ReadonlySet<MagicUse>
): CellEdit[] {
  const edits = renames.flatMap(({ name, newName, renamed, qualified }) => [
    ...renamed.flatMap(access =>
      access.via && skipped.has(access.via)
        ? []
        : editUse(access, name, newName)
    ),
    ...qualified.flatMap(access => editUse(access, name, `builtins.${name}`))
  ]);
  // `x += 1` is a read and a write of one word, and two names can share an f-string field.
  return [
    ...new Map(
      [...edits, ...editStars(renames)].map(edit => [
        JSON.stringify(edit),
        edit
      ])
    ).values()
  ];
}
