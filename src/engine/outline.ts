import { EXTENSION_NAME } from '../snippets/connector';
import type { Frame, Outline } from '../snippets/datasets';
import type { Analysis } from './core/analysis';
import { headNames } from './semantic/magic-names';
import { importedPath, type NameUse } from './semantic/name-use';
import { freeName, namesIn } from './semantic/names';
import type { ValueType } from './semantic/spark-api';
import { typeOfWrite } from './semantic/types';
import { loadedExtensions } from './syntax/flags';

/** R has no grammar here, so any name that opens a line with an assignment from a call may be one. */
function rAssignments(source: string): string[] {
  return [
    ...source.matchAll(
      /^([\p{L}.][\p{L}\p{N}._]*) *(?:<-|=) *(?!function\b|file\.path|tempfile|import|c\()[\p{L}(]/gmu
    )
  ].map(([, name]) => name);
}

const FRAME_KINDS: Partial<Record<ValueType, Frame['kind']>> = {
  frame: 'spark',
  'pandas-frame': 'pandas'
};

/** The global variables that are data frames, the nearest above `index` first. */
function findFrames(analysis: Analysis, index: number): Frame[] {
  const known = new Map<string, Frame>();
  for (const cell of analysis.cells) {
    const above = cell.index < index;
    const bind = (name: string, kind: Frame['kind'] | undefined): void => {
      // What is bound below the new cell does not change what it sees.
      if (above || !known.has(name)) {
        known.delete(name);
        if (kind) {
          known.set(name, { name, kind, above });
        }
      }
    };
    const inBody =
      cell.language === analysis.language ? namesIn(cell.code) : [];
    for (const use of [...headNames(cell), ...inBody]) {
      if (!use.deferred && (use.kind === 'write' || use.kind === 'delete')) {
        const type = typeOfWrite(analysis, { cell, use });
        bind(use.name, type && FRAME_KINDS[type]);
      }
    }
    if (cell.language === 'r') {
      rAssignments(cell.source).forEach(name => bind(name, 'r'));
    }
  }
  const frames = [...known.values()];
  return [
    ...frames.filter(frame => frame.above).reverse(),
    ...frames.filter(frame => !frame.above)
  ];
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
