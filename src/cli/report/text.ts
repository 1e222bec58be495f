import { REGISTER_STEP, type Level } from '../../engine';
import type { FileResult, Job, LocatedFinding } from '../result';
import { needsReminder } from './needs';
import { count, printable, type Style } from './style';

const LEVEL_COLOURS = {
  safe: 'green',
  review: 'yellow',
  manual: 'red'
} as const;
const MAX_CODE_LINES = 4;
const MAX_CODE_WIDTH = 120;

/** A file's part of the report; empty when there is nothing to say. */
export function formatFile(result: FileResult, job: Job, style: Style): string {
  const path = style('bold', printable(result.path));
  const lines = result.diff ? [formatDiff(result.diff, style)] : [];
  if (job.fix?.write && result.fixed !== undefined) {
    lines.push(
      `${path}: fixed ${count(result.fixed, 'finding')}`,
      ...(result.created ?? []).map(
        file => `${style('bold', printable(file))}: created`
      )
    );
  }
  for (const finding of result.findings) {
    const { level, rule, message } = finding;
    const label = `${style(LEVEL_COLOURS[level], level)} ${style('dim', `[${rule}]`)}`;
    lines.push(
      `${path}${formatPosition(finding)}: ${label} ${printable(message)}`,
      ...formatCode(finding, style),
      ''
    );
  }
  if (result.waiting) {
    lines.push(`${path}: ${formatWaiting(result.waiting)}`, '');
  }
  return lines.map(line => `${line}\n`).join('');
}

const fixesWait = (fixes: number): string =>
  fixes === 1 ? '1 safe fix waits' : `${fixes} safe fixes wait`;

function formatWaiting({
  count: fixes,
  on
}: NonNullable<FileResult['waiting']>): string {
  const alike = (a: (typeof on)[0], b: (typeof on)[0]): boolean =>
    a.rule === b.rule && a.notebook === b.notebook;
  const places = on
    .filter(
      (first, index) => on.findIndex(other => alike(first, other)) === index
    )
    .map(first => {
      const cells = new Set(
        on.flatMap(other => (alike(first, other) ? (other.cell ?? []) : []))
      );
      return [
        `[${first.rule}]`,
        cells.size > 0 &&
          `in ${cells.size > 1 ? 'cells' : 'cell'} ${[...cells].join(', ')}`,
        first.notebook && `of ${printable(first.notebook)}`
      ]
        .filter(Boolean)
        .join(' ');
    });
  return `${fixesWait(fixes)} for the review of ${places.join(' and ')}.`;
}

function formatPosition({ cell, line, column, code }: LocatedFinding): string {
  if (cell !== null) {
    return `:cell ${cell}:${line}:${column}`;
  }
  return code === '' ? '' : `:${line}:${column}`;
}

function formatCode({ code, line }: LocatedFinding, style: Style): string[] {
  const lines = code === '' ? [] : code.trimEnd().split(/\r?\n/);
  const shown = lines.slice(0, MAX_CODE_LINES).map((text, index) => {
    const gutter = style('dim', `${String(line + index).padStart(5)} |`);
    const cut = text.length > MAX_CODE_WIDTH ? '…' : '';
    return `${gutter} ${printable(text.slice(0, MAX_CODE_WIDTH))}${cut}`;
  });
  const more = lines.length - shown.length;
  return more > 0
    ? [...shown, style('dim', `      | … ${count(more, 'more line')}`)]
    : shown;
}

/** On a pipe it is left as it is, so that a source file's diff can be applied. */
function formatDiff(diff: string, style: Style): string {
  const colours = { '+': 'green', '-': 'red', '@': 'cyan' } as const;
  return diff
    .split('\n')
    .map(line => {
      const colour = colours[line[0] as keyof typeof colours];
      const text = process.stdout.isTTY
        ? printable(line.replace(/\r$/, ''))
        : line;
      return colour ? style(colour, text) : text;
    })
    .join('\n');
}

export function formatToSync({ path, toSync }: FileResult): string {
  return (
    printable(
      `${path}: Jupytext will not open it until you run \`${toSync}\`.`
    ) + '\n'
  );
}

export function formatError(
  { path, error }: Pick<FileResult, 'path' | 'error'>,
  style: Style
): string {
  return `${style('bold', printable(path))}: ${style('red', 'error')} ${printable(error ?? '')}\n`;
}

export function formatSummary(
  results: readonly FileResult[],
  { fix }: Job
): string {
  if (results.length === 0) {
    return 'No notebooks, and no findings in source files.\n';
  }
  const findings = results.flatMap(result => result.findings);
  const changed = results.filter(result => result.fixed !== undefined);
  const affected = results.filter(result => result.findings.length > 0);
  const failed = results.filter(result => result.error);
  const at = (level: Level): number =>
    findings.filter(finding => finding.level === level).length;

  const lines: string[] = [];
  if (changed.length > 0) {
    const fixed = changed.reduce((sum, { fixed = 0 }) => sum + fixed, 0);
    lines.push(
      `${fix?.write ? 'Fixed' : 'Would fix'} ${count(fixed, 'finding')} in ${count(changed.length, 'file')}.`
    );
  }
  const left = fix ? ' left' : '';
  if (findings.length > 0) {
    lines.push(
      `${count(findings.length, 'finding')}${left} in ${affected.length} of ${count(results.length, 'file')}: ` +
        `${at('safe')} safe, ${at('review')} review, ${at('manual')} manual.`
    );
  } else if (failed.length < results.length) {
    lines.push(
      `No findings${left} in ${count(results.length - failed.length, 'file')}.`
    );
  }
  const held = results.flatMap(result => result.waiting ?? []);
  if (held.length > 0) {
    const fixes = held.reduce((sum, waiting) => sum + waiting.count, 0);
    lines.push(
      `${fixesWait(fixes)} for review fixes, without which ${count(held.length, 'notebook')} would run on neither kernel.`
    );
  }
  if (failed.length > 0) {
    lines.push(`${count(failed.length, 'file')} had an error.`);
  }
  lines.push(...needsReminder(results));
  if (!fix && at('safe') > 0) {
    lines.push('"spark-migrate fix" applies the safe fixes.');
  }
  if (!fix?.review && at('review') > 0) {
    lines.push('"spark-migrate fix --review --diff" shows the review fixes.');
  }
  if (fix?.write && changed.some(({ created = [] }) => created.length > 0)) {
    lines.push(REGISTER_STEP);
  }
  return lines.map(line => `${line}\n`).join('');
}
