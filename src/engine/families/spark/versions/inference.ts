/** Which Spark a notebook was written for, and what shows it. */
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { outputText } from '../../../core/output-text';
import type { SparkEvidence } from '../../../core/record';
import { sparkRange } from '../../../core/spark-version';
import { python2 } from '../../python2';
import { scalaJars } from './jars';

/** Opens the comment above the settings that we add, and so outlasts the migration. */
export const SETTINGS_COMMENT = 'As on Spark';
const OUR_COMMENT = new RegExp(`(?:#|//) ${SETTINGS_COMMENT} ([^:\\n]+):`);

/** A version that is only compared is not in the output. */
const SHOWN_VERSION =
  /\b(?:spark|sc|sparkContext)\.version\b(?! *(?:[<>=![]|\.s(?:tarts|plit)))/;

const BEFORE_3 = '2 or older';
const SPARK_3_RELEASE = Date.UTC(2020, 5, 18);

/** Once a fix is made, outputs may come from the new Spark. */
function savedText({ source, record }: Analysis, { index }: Cell): string {
  return record.origin ? '' : outputText(source.cells[index]);
}

export function fromOurComment(analysis: Analysis): SparkEvidence | undefined {
  for (const { source } of analysis.cellsWith('As')) {
    const version = OUR_COMMENT.exec(source)?.[1];
    if (version && sparkRange(version)) {
      return { version, evidence: "the comment on the session's settings" };
    }
  }
  return undefined;
}

function fromSavedVersion(analysis: Analysis): SparkEvidence | undefined {
  for (const cell of analysis.cellsWith('version')) {
    const asked = SHOWN_VERSION.exec(
      cell.source.replace(/^\s*(#|\/\/).*/gm, '')
    );
    const text = asked ? savedText(analysis, cell) : '';
    // The cell may print other versions too.
    const shown = new Set(
      text.match(/(?<![\w.])\d\.\d(?=\.\d)/g)?.filter(sparkRange)
    );
    if (asked && shown.size === 1) {
      const [version] = shown;
      return { version, evidence: `the saved output of \`${asked[0]}\`` };
    }
  }
  return undefined;
}

function fromJars(analysis: Analysis): SparkEvidence | undefined {
  const jar = scalaJars(analysis).find(({ scala }) => scala !== '2.12');
  return (
    jar && {
      version: BEFORE_3,
      evidence: `the Scala ${jar.scala} jar \`${jar.name}\``
    }
  );
}

function fromPython2(analysis: Analysis): SparkEvidence | undefined {
  const isPython2 =
    analysis.origin?.python2 ||
    [...python2(analysis).cells.keys()].some(
      ({ root }) => root?.findAll('print_statement').length
    );
  return isPython2 ? { version: BEFORE_3, evidence: 'Python 2' } : undefined;
}

function yarnId(analysis: Analysis, cell: Cell): string | undefined {
  return /application_(\d{13})_/.exec(savedText(analysis, cell))?.[1];
}

/** An application's id holds the moment at which its cluster started. */
function fromYarn(analysis: Analysis): SparkEvidence | undefined {
  const { cells, record, source } = analysis;
  for (const cell of cells) {
    const id = cell.memo(yarnId, analysis, [
      source.cells[cell.index].outputs,
      !record.origin
    ]);
    if (id) {
      const started = new Date(Number(id));
      const evidence = `a saved YARN application id from ${started.toISOString().slice(0, 10)}`;
      return started.getTime() < SPARK_3_RELEASE
        ? { version: BEFORE_3, evidence }
        : undefined;
    }
  }
  return undefined;
}

function infer(analysis: Analysis): SparkEvidence | undefined {
  const recorded = analysis.origin?.spark;
  return (
    (recorded && sparkRange(recorded.version) && recorded) ||
    (fromOurComment(analysis) ??
      fromSavedVersion(analysis) ??
      fromJars(analysis) ??
      fromPython2(analysis) ??
      fromYarn(analysis))
  );
}

/** What the notebook itself shows, by the strongest sign. */
export function inferSpark(analysis: Analysis): SparkEvidence | undefined {
  return analysis.memo(infer);
}
