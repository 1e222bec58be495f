import { EXTENSION_NAME } from '../snippets/connector';
import type { Outline } from '../snippets/datasets';
import type { Analysis } from './core/analysis';
import { loadedExtensions } from './families/sparkmagic/dialects/flags';
import { findFrames } from './semantic/frames';
import { freeName, namesIn, type NameUse } from './semantic/names';

/** The dotted path of what an import binds. */
function importedPath({ value, node }: NameUse): string | undefined {
  const declaration = node?.closest('import_declaration');
  if (!declaration) {
    return value?.startsWith('import ') ? value.slice(7) : undefined;
  }
  const path = declaration.parts.filter(part => part.field === 'path');
  const member = node?.field === 'alias' ? node.parent?.child('name') : node;
  return [...new Set([...path, member])].map(part => part?.text).join('.');
}

/** What a notebook already has, for a cell that is about to be inserted at `index`. */
export function outlineAt(analysis: Analysis, index: number): Outline {
  const cells = analysis.cells.filter(
    cell => cell.language === analysis.language
  );
  const above = cells.filter(cell => cell.index < index);
  const bindings = (name: string, among = cells): NameUse[] =>
    among
      .filter(cell => cell.mentions(name))
      .flatMap(cell => namesIn(cell.code))
      .filter(use => use.name === name && use.kind === 'write');

  return {
    hasSession: bindings('spark', above).length > 0,
    expectsSession: analysis.origin !== null,
    hasExtension: analysis.cells.some(
      cell =>
        cell.index < index &&
        cell.magics.flatMap(loadedExtensions).includes(EXTENSION_NAME)
    ),
    connection:
      above.flatMap(cell => cell.calls('qs_connect')).at(-1)?.node.text ?? null,
    frames: findFrames(analysis, index),
    freeName: base => freeName(analysis, base),
    importState(name, path) {
      if (bindings(name).some(use => importedPath(use) !== path)) {
        return 'taken';
      }
      return bindings(name, above).some(
        use => !use.deferred && !use.conditional
      )
        ? 'imported'
        : 'free';
    }
  };
}
