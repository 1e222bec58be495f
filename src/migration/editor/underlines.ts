// @codemirror/lint has one list of diagnostics an editor, which a language server also sets.
import {
  StateEffect,
  StateField,
  type Extension,
  type Text
} from '@codemirror/state';
import {
  Decoration,
  EditorView,
  hoverTooltip,
  ViewPlugin,
  type DecorationSet,
  type Tooltip
} from '@codemirror/view';
import type { ISharedText } from '@jupyter/ydoc';

import type { Finding } from '../../engine';
import type { Actions } from '../actions';
import type { MigrationModel } from '../model';
import { editorOffset } from './line-breaks';
import { viewsOf } from './views';

/** The findings in one cell, and the text that their offsets are for. */
interface Marks {
  readonly model: MigrationModel;
  readonly source: string;
  readonly findings: readonly Finding[];
}

const setMarks = StateEffect.define<DecorationSet>();

function decorate(doc: Text, marks?: Marks): DecorationSet {
  if (!marks || editorOffset(marks.source, Infinity) !== doc.length) {
    return Decoration.none;
  }
  return Decoration.set(
    marks.findings
      .filter(({ start, end }) => start < end)
      .map(({ key, level, start, end }) =>
        Decoration.mark({
          class: `jp-SparkMigrate-underline jp-mod-${level}`,
          key
        }).range(
          editorOffset(marks.source, start),
          editorOffset(marks.source, end)
        )
      ),
    true
  );
}

function looksSame(a: Marks | undefined, b: Marks): boolean {
  return (
    a?.source === b.source &&
    a.findings.length === b.findings.length &&
    a.findings.every(({ key, level, start, end }, index) => {
      const other = b.findings[index];
      return (
        key === other.key &&
        level === other.level &&
        start === other.start &&
        end === other.end
      );
    })
  );
}

function marksByCell(model: MigrationModel): Map<string, Marks> {
  const marks = new Map<string, Marks & { findings: Finding[] }>();
  for (const finding of model.findings) {
    const cell = model.scan?.source.cells[finding.cellIndex ?? -1];
    if (cell) {
      const inCell = marks.get(cell.id) ?? {
        model,
        source: cell.source,
        findings: []
      };
      inCell.findings.push(finding);
      marks.set(cell.id, inCell);
    }
  }
  return marks;
}

/** Underlines findings in cell and file editors, with the message and the fix on hover. */
export class Underlines {
  constructor(private readonly _actions: Actions) {}

  /** For an editor of `text`. It may be created long after the scan. */
  extension(text: ISharedText): Extension {
    const field = StateField.define<DecorationSet>({
      create: ({ doc }) => decorate(doc, this._marks.get(text)),
      update: (decorations, { changes, effects }) =>
        effects.find(effect => effect.is(setMarks))?.value ??
        decorations.map(changes),
      provide: self => EditorView.decorations.from(self)
    });
    return [
      field,
      hoverTooltip(
        (view, offset) => this._tooltip(text, view.state.field(field), offset),
        { hideOnChange: true }
      ),
      ViewPlugin.define(view => {
        this._editors.set(view.dom, { view, text });
        return { destroy: () => this._whenSeen.unobserve(view.dom) };
      })
    ];
  }

  update(model: MigrationModel, isShown: boolean): void {
    const byCell = isShown ? marksByCell(model) : new Map<string, Marks>();
    for (const [cellId, text] of model.document.texts) {
      const before = this._marks.get(text);
      const marks = byCell.get(cellId);
      if (marks ? looksSame(before, marks) : !before) {
        continue;
      }
      this._marks.set(text, marks);
      for (const view of viewsOf(text)) {
        this._whenSeen.observe(view.dom);
      }
    }
  }

  private async _tooltip(
    text: ISharedText,
    decorations: DecorationSet,
    offset: number
  ): Promise<Tooltip | null> {
    const model = this._marks.get(text)?.model;
    const keys: string[] = [];
    let range = { pos: offset, end: offset };
    decorations.between(offset, offset, (pos, end, { spec }) => {
      keys.push(spec.key);
      range = { pos, end };
    });
    if (!model || keys.length === 0) {
      return null;
    }
    const { createHover } = await import('../views/hover');
    return { ...range, create: () => createHover(model, keys, this._actions) };
  }

  private readonly _marks = new WeakMap<ISharedText, Marks | undefined>();
  private readonly _editors = new WeakMap<
    Element,
    { view: EditorView; text: ISharedText }
  >();
  /** Redrawing hundreds of editors at once would hold up the page. */
  private readonly _whenSeen = new IntersectionObserver(entries => {
    for (const { target } of entries.filter(entry => entry.isIntersecting)) {
      const { view, text } = this._editors.get(target)!;
      this._whenSeen.unobserve(target);
      view.dispatch({
        effects: setMarks.of(decorate(view.state.doc, this._marks.get(text)))
      });
    }
  });
}
