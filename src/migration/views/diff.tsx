import { structuredPatch } from 'diff';
import React from 'react';

const CONTEXT_LINES = 2;

/** Past this, lining the texts up would hold up the page, and they are shown whole. */
const MAX_CHANGED_LINES = 2000;

const asLines = (text: string): string =>
  text && `${text.replaceAll('\r\n', '\n').replace(/\n$/, '')}\n`;

function hunksOf(before: string, after: string): string[][] {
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
    patch?.hunks.map(hunk => hunk.lines) ?? [
      [
        ...before.split('\n').map(line => `-${line}`),
        ...after.split('\n').map(line => `+${line}`)
      ]
    ]
  );
}

export const Diff = React.memo(function Diff(props: {
  before: string;
  after: string;
}): React.ReactElement {
  return (
    <div className="jp-SparkMigrate-diff">
      {hunksOf(props.before, props.after).map((lines, hunk) => (
        <div key={hunk} className="jp-SparkMigrate-hunk">
          {lines.map((line, index) => {
            const Line =
              line[0] === '+' ? 'ins' : line[0] === '-' ? 'del' : 'span';
            return <Line key={index}>{line.slice(1)}</Line>;
          })}
        </div>
      ))}
    </div>
  );
});
