import { compareRuns, readRun } from '../../src/outputs';

export const stdout = text => ({ output_type: 'stream', name: 'stdout', text });
export const stderr = text => ({ output_type: 'stream', name: 'stderr', text });
export const display = data => ({ output_type: 'display_data', data });
export const value = text => ({
  output_type: 'execute_result',
  data: { 'text/plain': text }
});
export const error = (ename, evalue) => ({
  output_type: 'error',
  ename,
  evalue,
  traceback: []
});

/** A cell that has run. Bare text is standard output. */
export function cell(outputs, fields = {}) {
  return {
    cell_type: 'code',
    execution_count: 1,
    source: 'code',
    outputs: [outputs]
      .flat()
      .map(output => (typeof output === 'string' ? stdout(output) : output)),
    ...fields
  };
}

export function compare(old, now, fields = {}) {
  const [before, after] = [old, now].map(run => readRun([cell(run, fields)]));
  const [{ verdict, detail }] = compareRuns(before, after);
  return `${verdict}: ${detail}`;
}

/** What `show()` prints. */
export function show(grid, footer = '') {
  const widths = grid[0].map((_, at) =>
    Math.max(3, ...grid.map(row => `${row[at]}`.length))
  );
  const border = `+${widths.map(width => '-'.repeat(width)).join('+')}+`;
  const [header, ...rows] = grid.map(
    row =>
      `|${row.map((each, at) => `${each}`.padStart(widths[at])).join('|')}|`
  );
  return [border, header, border, ...rows, border, footer].join('\n');
}

/** A pandas frame as IPython shows it. Each row starts with its label. */
export function frame([columns, ...rows], footer = '') {
  const tags = (tag, values) =>
    values.map(each => `      <${tag}>${each}</${tag}>\n`).join('');
  const body = rows.map(
    ([label, ...values]) =>
      `    <tr>\n${tags('th', [label])}${tags('td', values)}    </tr>\n`
  );
  return display({
    'text/html':
      '<div>\n<style scoped>\n    .dataframe thead th { text-align: right; }\n</style>\n' +
      '<table border="1" class="dataframe">\n  <thead>\n    <tr style="text-align: right;">\n' +
      `${tags('th', ['', ...columns])}    </tr>\n  </thead>\n  <tbody>\n${body.join('')}  </tbody>\n</table>\n` +
      `${footer && `<p>${footer}</p>\n`}</div>`,
    'text/plain': '<IPython.core.display.HTML object>'
  });
}
