module.exports = {
  // The grammars are large, but load only when a notebook needs them.
  performance: { assetFilter: name => !name.endsWith('.wasm') },
  module: { rules: [{ test: /\.wasm$/, type: 'asset/resource' }] },
  // web-tree-sitter imports these only when it runs under Node.
  resolve: { fallback: { fs: false, 'fs/promises': false, module: false } }
};
