import { Language, Parser, type Node } from 'web-tree-sitter';

import { Parsers } from '../../../src/engine/syntax/parsers';
import type { SyntaxNode } from '../../../src/engine/syntax/tree';
import { loadWasm } from '../harness';

const copied = ({ type, named, field, start, end, children }: SyntaxNode) => [
  [type, named, field, start, end],
  ...children.map(copied)
];

const original = (node: Node, field: string | null = null) => [
  [node.type, node.isNamed, field, node.startIndex, node.endIndex],
  ...node.children.map((child, index) =>
    original(child, node.fieldNameForChild(index))
  )
];

it.each([
  ['python', ''],
  ['python', '\n# 日本 😀\ndef f(a, *b):\r\n  return f"{a!r}" not in b[1:]\n'],
  ['python', `x = (1 +\n? ${'['.repeat(40)}`],
  ['scala', 'val df = spark.read.option("😀", 1).load() // c\nobject { (']
] as const)(
  'copies the %s tree of %j as the public API reads it',
  async (grammar, source) => {
    const parsers = new Parsers(loadWasm);
    await parsers.load(grammar);
    const language = await Language.load(await loadWasm(grammar));
    const { rootNode } = new Parser().setLanguage(language).parse(source)!;

    const { root, hasError } = parsers.parse(grammar, source);
    expect(copied(root)).toEqual(original(rootNode));
    expect(hasError).toBe(rootNode.hasError);
  }
);
