import React from 'react';

import { highlightLines, type Token } from '../../lab/highlight';
import { useResult } from '../../lab/hooks';
import { hunksOf, type DiffLine } from './diff-lines';

/** The parts of `tokens` between two offsets. */
function coloured(
  tokens: readonly Token[],
  from: number,
  to: number
): React.ReactNode[] {
  let end = 0;
  return tokens.map(({ text, className }, key) => {
    const start = end;
    end += text.length;
    const part = text.slice(Math.max(from - start, 0), Math.max(to - start, 0));
    // The inner element adjusts the theme's colour to the tinted line.
    return part && className ? (
      <span key={key} className={className}>
        <span className="jp-SparkMigrate-token">{part}</span>
      </span>
    ) : (
      part
    );
  });
}

function Line(props: {
  line: DiffLine;
  tokens?: readonly Token[];
}): React.ReactElement {
  const { sign, words } = props.line;
  const Tag = sign === '+' ? 'ins' : sign === '-' ? 'del' : 'span';
  let end = 0;
  return (
    <Tag>
      {words.map(({ text, isChanged }, key) => {
        const Word = isChanged ? 'mark' : React.Fragment;
        end += text.length;
        return (
          <Word key={key}>
            {coloured(props.tokens ?? words, end - text.length, end)}
          </Word>
        );
      })}
    </Tag>
  );
}

export const Diff = React.memo(function Diff(props: {
  before: string;
  after: string;
  /** Its ending names the language. */
  fileName: string;
}): React.ReactElement {
  const { fileName } = props;
  const [before, after] = [props.before, props.after].map(text =>
    text.replaceAll('\r\n', '\n')
  );
  const hunks = React.useMemo(() => hunksOf(before, after), [before, after]);
  const { value, isCurrent } = useResult(
    () =>
      Promise.all(
        [before, after].map(text =>
          highlightLines(text, /^\s*%%sql\b/.test(text) ? '.sql' : fileName)
        )
      ),
    [before, after, fileName]
  );
  const [oldTokens = [], newTokens = []] = (isCurrent && value) || [];
  return (
    <div className="jp-SparkMigrate-diff">
      {hunks.map((lines, index) => (
        <div key={index} className="jp-SparkMigrate-hunk">
          {lines.map((line, key) => (
            <Line
              key={key}
              line={line}
              tokens={(line.sign === '+' ? newTokens : oldTokens)[line.index]}
            />
          ))}
        </div>
      ))}
    </div>
  );
});
