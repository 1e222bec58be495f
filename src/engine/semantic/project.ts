import type { Analysis } from '../core/analysis';
import { Cell, type Place } from '../core/cell';
import { NO_HEAD } from '../syntax/magics';
import { assignedName } from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import { Variables, type Variable } from './variables';

/** A notebook or source file. */
export interface Module {
  /** Empty for a notebook. */
  readonly path: string;
  readonly variables: Variables;
}

/** A document together with the other source files of its project, each seen as one cell. */
export class Project {
  readonly own: Module;
  readonly neighbours: readonly Module[];
  /** The document's cells, then those of its neighbours. */
  readonly cells: readonly Cell[];

  constructor(analysis: Analysis) {
    const {
      source: { file },
      cells,
      cache,
      language
    } = analysis;
    this.own = {
      path: file?.path ?? '',
      variables: new Variables(
        word => analysis.cellsWith(word),
        analysis.hasSides
      )
    };
    const extension = language === 'python' ? '.py' : '.scala';
    for (const [path, text] of language && file ? file.neighbours : []) {
      if (text !== null && path.endsWith(extension)) {
        const cell = new Cell(
          path,
          -1,
          NO_HEAD,
          'local',
          cache.get(text, language, 0)
        );
        this._modules.set(cell, {
          path,
          variables: new Variables(word =>
            cell.code.words.has(word) ? [cell] : []
          )
        });
      }
    }
    this.neighbours = [...this._modules.values()];
    this.cells = [...cells, ...this._modules.keys()];
  }

  moduleOf(cell: Cell): Module {
    return this._modules.get(cell) ?? this.own;
  }

  /** Whether the cell is the document's, so that a fix can edit it. */
  owns(cell: Cell): boolean {
    return !this._modules.has(cell);
  }

  variableAt(identifier: Place): Variable {
    return this.moduleOf(identifier.cell).variables.at(identifier);
  }

  /** What reads the variable that an expression is assigned to, or else the expression. Magic lines have no node. */
  usesOf({ cell, node }: Place): (SyntaxNode | undefined)[] {
    const name = assignedName(node);
    const target = name && { cell, node: name };
    return target
      ? this.variableAt(target)
          .readersOf(target)
          .map(({ use }) => use.node)
      : [node];
  }

  private readonly _modules = new Map<Cell, Module>();
}

export function projectOf(analysis: Analysis): Project {
  return analysis.memo(newProject);
}

function newProject(analysis: Analysis): Project {
  return new Project(analysis);
}
