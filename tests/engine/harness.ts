import { readFile } from 'node:fs/promises';

import {
  DEFAULT_OPTIONS,
  Engine,
  isEmptyFix,
  type Options,
  type Rule,
  type SourceDocument
} from '../../src/engine';
import { isTriggered, mayTrigger } from '../../src/engine/core/triggers';

const WASM = {
  runtime: 'web-tree-sitter/web-tree-sitter.wasm',
  python: 'tree-sitter-python/tree-sitter-python.wasm',
  scala: 'tree-sitter-scala/tree-sitter-scala.wasm'
};

export const loadWasm = (name: keyof typeof WASM) =>
  readFile(require.resolve(WASM[name]));

export const engine = new Engine(loadWasm);

/** The Python session cell for the kernel's own Spark, with these calls on its builder and these lines above it. */
export function sessionCell(calls: string[] = [], above = '') {
  const hive = calls.filter(call => call === '.enableHiveSupport()');
  const lines = [
    'SparkSession.builder',
    ...calls.filter(call => !hive.includes(call)),
    '.config("spark.ui.showConsoleProgress", "false")',
    ...hive,
    '.getOrCreate()'
  ];
  return `from pyspark.sql import SparkSession\n\n${above}spark = (\n${lines.map(line => `    ${line}\n`).join('')})`;
}

export const SESSION = sessionCell();

export interface Input {
  before: readonly string[];
  /** `pysparkkernel` by default. */
  kernel?: string;
  /** Makes the one cell a source file. */
  path?: string;
  neighbours?: Record<string, string | null>;
  options?: Partial<Options>;
}

export function documentOf({
  before,
  kernel = 'pysparkkernel',
  path,
  neighbours = {}
}: Input): SourceDocument {
  const cells = before.map((source, index) => ({
    id: `cell-${index}`,
    type: 'code' as const,
    source
  }));
  return path
    ? {
        cells,
        metadata: {},
        file: { path, neighbours: new Map(Object.entries(neighbours)) }
      }
    : {
        cells,
        metadata: { kernelspec: { name: kernel, display_name: kernel } }
      };
}

export const sources = ({ cells }: SourceDocument) =>
  cells.map(cell => cell.source);

/** The cells after `spark-migrate fix --review --from-spark 4.0`. */
export async function migrate(input: Input) {
  const options = { fromSpark: '4.0', ...input.options };
  const scan = await engine.scan(documentOf(input), options);
  expect(scan.problems).toEqual([]);
  return sources(scan.fixAll({ review: true, kernel: true }).after);
}

export async function cellsThatDoNotParse(source: SourceDocument) {
  const { cells } = await engine.analyse(source);
  return cells
    .filter(cell => cell.code.tree?.hasError)
    .map(cell => cell.source);
}

export interface Case extends Input {
  /** The levels of the rule's findings, in order. */
  levels: readonly string[];
  /** The cells once the rule's fixes are applied; absent when nothing may change. */
  after?: readonly string[];
  /** Text that one of the messages holds. */
  message?: string;
}

/**
 * Holds a rule to its example and cases: the output is as stated and parses, a
 * second run changes nothing, one fix at a time settles too, and look-alikes get no finding.
 */
export function testRule(
  rule: Rule,
  cases: Record<string, Case>,
  lookAlikes: Record<string, Input>
) {
  const scanWith = async (input: Input, source = documentOf(input)) => {
    const scan = await engine.scan(source, {
      ...input.options,
      select: [rule.id]
    });
    expect(scan.problems).toEqual([]);
    return scan;
  };

  async function expectFix(input: Input & { after?: readonly string[] }) {
    const scan = await scanWith(input);
    expect(scan.findings).not.toEqual([]);
    const fix = scan.fixAll({ review: true, kernel: true });
    expect(sources(fix.after)).toEqual(input.after ?? input.before);
    expect((await cellsThatDoNotParse(fix.after)).length).toBeLessThanOrEqual(
      (await cellsThatDoNotParse(fix.before)).length
    );
    const again = await scanWith(input, fix.after);
    expect(isEmptyFix(again.fixAll({ review: true, kernel: true }))).toBe(true);
    for (const finding of scan.findings) {
      expect(isEmptyFix(scan.fix(finding))).toBe(finding.level === 'manual');
    }
    return scan.findings;
  }

  describe(rule.id, () => {
    it('does what its example shows', async () => {
      await expectFix(rule.example);
    });

    it('has triggers that its example sets off', async () => {
      const source = documentOf(rule.example);
      const options = { ...DEFAULT_OPTIONS, ...rule.example.options };
      const analysis = await engine.analyse(source, options);
      const isOld = analysis.origin !== null;
      expect(mayTrigger(rule.triggers, source, { isOld, options })).toBe(true);
      expect(isTriggered(rule.triggers, analysis)).toBe(true);
    });

    it.each(Object.entries(cases))('%s', async (_, input) => {
      const findings = await expectFix(input);
      expect(findings.map(finding => finding.level)).toEqual(input.levels);
      if (input.message) {
        expect(findings.map(finding => finding.message).join('\n')).toContain(
          input.message
        );
      }
    });

    it.each(Object.entries(lookAlikes))('leaves %s', async (_, input) => {
      expect((await scanWith(input)).findings).toEqual([]);
    });
  });
}
