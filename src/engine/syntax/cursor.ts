import type { Tree } from 'web-tree-sitter';

/** Each takes a tree's address, and finds the cursor where the call before left it. */
type Export = (tree: number) => number;

/** The functions of tree-sitter's WebAssembly runtime that walk a tree. */
export type Runtime = Readonly<Record<`_ts_tree_${string}_wasm`, Export>>;

/**
 * web-tree-sitter's `TreeCursor`, at a third of its cost: that one copies its state
 * into WebAssembly memory for every call. Ours leaves it there, so nothing else may
 * call tree-sitter until `delete`. These are internals: the version is pinned, and a
 * test holds this cursor to the public one.
 */
export class Cursor {
  constructor(
    private readonly _runtime: Runtime,
    tree: Tree
  ) {
    this._tree = (tree as unknown as [address: number])[0];
    _runtime._ts_tree_root_node_wasm(this._tree);
    _runtime._ts_tree_cursor_new_wasm(this._tree);
  }

  get typeId(): number {
    return this._runtime._ts_tree_cursor_current_node_type_id_wasm(this._tree);
  }

  get fieldId(): number {
    return this._runtime._ts_tree_cursor_current_field_id_wasm(this._tree);
  }

  get start(): number {
    return this._runtime._ts_tree_cursor_start_index_wasm(this._tree);
  }

  get end(): number {
    return this._runtime._ts_tree_cursor_end_index_wasm(this._tree);
  }

  gotoFirstChild(): boolean {
    return (
      this._runtime._ts_tree_cursor_goto_first_child_wasm(this._tree) === 1
    );
  }

  gotoNextSibling(): boolean {
    return (
      this._runtime._ts_tree_cursor_goto_next_sibling_wasm(this._tree) === 1
    );
  }

  gotoParent(): boolean {
    return this._runtime._ts_tree_cursor_goto_parent_wasm(this._tree) === 1;
  }

  delete(): void {
    this._runtime._ts_tree_cursor_delete_wasm(this._tree);
  }

  private readonly _tree: number;
}
