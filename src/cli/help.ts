import { RULES, type Rule } from '../engine';
import type { Style } from './report/style';

export const HELP = `Migrate sparkmagic, %synapse and DataSetOptions code to plain kernels.

Usage:
  spark-migrate check [OPTIONS] PATH...  Report findings, and change nothing
  spark-migrate fix [OPTIONS] PATH...    Apply the safe fixes, report what is left
  spark-migrate needs [OPTIONS] PATH...  List what notebooks take from their cluster
  spark-migrate verify NOTEBOOK...       Run a copy, compare with the saved results
  spark-migrate rules                    List the rules
  spark-migrate explain RULE             Show a rule's reason and an example

A path is a notebook, a recipe's file (.py, .scala, pom.xml) or a folder.

Options of fix:
  --review               Also apply the fixes that change behaviour
  --diff                 Print the changes in place of writing them

Options of verify, which also takes --format text or json:
  --allow-writes         Also run the cells that may write
  --timeout SECONDS      The time limit for each notebook (1800)
  --against NOTEBOOK     Execute nothing; compare with this run

Options of check, fix and needs:
  --format FORMAT        text (default), json or sarif
  --select RULE,...      Use only these rules
  --ignore RULE,...      Leave these rules out
  --python-kernel NAME   The kernel for Python notebooks (python3)
  --scala-kernel NAME    The kernel for Scala notebooks (scala)
  --r-kernel NAME        The kernel for R notebooks (ir)
  --old-kernel NAME[=LANGUAGE]
                         A further sparkmagic kernel, by the start of its name;
                         its language is python (default), scala or r
  --master URL           Where Spark will run: a master, a Spark Connect URL, or
                         connect for the server that SPARK_REMOTE names
  --from-spark VERSION   The Spark that the code was written for (inferred)
  --to-spark VERSION     The Spark that it will run on: 3.5 or 4.x (4.0)
  --map-path OLD=NEW     Offer to change the start of a path; repeatable
  --sparkmagic-config FILE
                         sparkmagic's config.json, for its session_configs
  --plain-pandas         Write toPandas() in place of the to_pandas helper
  --dataset-mode MODE    batch (default) or interactive
  --load-ext             Add %load_ext jupyterlab_spark_migrate above %dataset
  --scala-style STYLE    Credentials from environment (default) or client-context

  -h, --help             Show this text
  -V, --version          Show the version

Examples:
  spark-migrate check .
  spark-migrate fix --review --diff sales.ipynb
  spark-migrate fix --scala-kernel apache_toree_scala notebooks/
  spark-migrate check --format sarif . > findings.sarif

To silence a rule on one line, comment it:  # spark-migrate: ignore[RULE]

Exit status: 0 no findings left, 1 findings left, 2 a file or the call unusable.
For verify, 1 means that a cell differs or failed.
`;

export function listRules(style: Style): string {
  const width = Math.max(...RULES.map(rule => rule.id.length));
  return RULES.map(
    ({ id, summary }) => `${style('bold', id.padEnd(width))}  ${summary}\n`
  )
    .sort()
    .join('');
}

export function explainRule(rule: Rule, style: Style): string {
  const { before, after, path, kernel = 'pysparkkernel' } = rule.example;
  const section = (title: string, cells: readonly string[]): string[] => [
    style('bold', title),
    ...cells.map(cell => cell.trimEnd().replace(/^/gm, style('dim', '  | ')))
  ];
  // Some fixes change no code: only the metadata, or which files there are.
  const changed = after && after.join('\0') !== before.join('\0');
  const paragraphs = [
    `${style('bold', rule.id)}: ${rule.summary}`,
    rule.why,
    ...section(`Example (${path ?? `kernel ${kernel}`})`, before),
    ...(changed ? section('After the fix', after) : [])
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
