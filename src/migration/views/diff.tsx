import { diffWordsWithSpace, structuredPatch, type ChangeObject } from 'diff';
import React from 'react';

const CONTEXT_LINES = 2;

/** Past these, lining the texts up would hold up the page. */
const MAX_CHANGED_LINES = 2000;
const MAX_CHANGED_WORDS = 100;

/** Lines next to each other that are all kept, all removed or all added. */
interface Run {
  readonly sign: string;
  readonly lines: string[];
}

const asLines = (text: string): string =>
  text && `${text.replaceAll('\r\n', '\n').replace(/\n$/, '')}\n`;

function runsOf(signedLines: readonly string[]): Run[] {
  const runs: Run[] = [];
  for (const line of signedLines) {
    if (runs.at(-1)?.sign !== line[0]) {
      runs.push({ sign: line[0], lines: [] });
    }
    runs.at(-1)!.lines.push(line.slice(1));
  }
  return runs;
}

function hunksOf(before: string, after: string): Run[][] {
  const patch = structuredPatch(
    '',
    '',
    asLines(before),
    asLines(after),
    '',
    '',
    {
      context: CONTEXT_LINES,
      maxEditLength: MAX_CHANGED_LINES
    }
  );
  return (
    patch?.hunks.map(hunk => runsOf(hunk.lines)) ?? [
      [
        { sign: '-', lines: before.split('\n') },
        { sign: '+', lines: after.split('\n') }
      ]
    ]
  );
}

/** The words of a replacement, if it keeps enough for the changed ones to be worth marking. */
function wordsOf(
  removed?: Run,
  added?: Run
): ChangeObject<string>[] | undefined {
  if (removed?.sign !== '-' || added?.sign !== '+') {
    return undefined;
  }
  const before = removed.lines.join('\n');
  const words = diffWordsWithSpace(before, added.lines.join('\n'), {
    maxEditLength: MAX_CHANGED_WORDS
  });
  const kept = words?.filter(word => !word.added && !word.removed) ?? [];
  const keptLength = kept.map(word => word.value).join('').length;
  return keptLength > before.length * 0.7 ? words : undefined;
}

function markedLines(
  run: Run,
  words: ChangeObject<string>[]
): React.ReactNode[] {
  const lines: React.ReactNode[][] = [[]];
  for (const { value, added, removed } of words) {
    if (run.sign === '-' ? added : removed) {
      continue;
    }
    value.split('\n').forEach((text, index) => {
      if (index > 0) {
        lines.push([]);
      }
      const line = lines.at(-1)!;
      line.push(
        added || removed ? <mark key={line.length}>{text}</mark> : text
      );
    });
  }
  return lines;
}

function Hunk({ runs }: { runs: readonly Run[] }): React.ReactElement {
  const replacements = runs.map((run, index) => wordsOf(run, runs[index + 1]));
  return (
    <div className="jp-SparkMigrate-hunk">
      {runs.map((run, index) => {
        const Line =
          run.sign === '+' ? 'ins' : run.sign === '-' ? 'del' : 'span';
        const words = replacements[index] ?? replacements[index - 1];
        return (words ? markedLines(run, words) : run.lines).map(
          (line, key) => <Line key={key}>{line}</Line>
        );
      })}
    </div>
  );
}

export const Diff = React.memo(function Diff(props: {
  before: string;
  after: string;
}): React.ReactElement {
  return (
    <div className="jp-SparkMigrate-diff">
      {hunksOf(props.before, props.after).map((runs, index) => (
        <Hunk key={index} runs={runs} />
      ))}
    </div>
  );
});
