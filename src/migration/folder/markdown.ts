import { splitMessage } from '../../lab/message';
import { trans } from '../../lab/translation';
import { LEVELS, levelName, placeOf } from '../wording';
import { byRule, byStatus, pathWithin, type FileResult } from './results';

/** Names and messages hold users' text, which must not become markup. */
function escape(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|$&~#!]/g, '\\$&');
}

function message(text: string): string {
  return splitMessage(text)
    .map(part =>
      part.isCode ? `\`${part.text.replace(/\s+/g, ' ')}\`` : escape(part.text)
    )
    .join('');
}

function table(head: string[], rows: (string | number)[][]): string {
  return [head, head.map((_, column) => (column ? '---:' : '---')), ...rows]
    .map(row => `| ${row.join(' | ')} |`)
    .join('\n');
}

export function reportAsMarkdown(report: {
  folder: string;
  results: readonly FileResult[];
  wasCancelled: boolean;
}): string {
  const { folder, results, wasCancelled } = report;
  const statuses = byStatus(results);
  const describe = ({
    path,
    findings,
    problem,
    snapshot
  }: FileResult): string =>
    [
      `- **${escape(pathWithin(folder, path))}**${problem ? `: ${escape(problem)}` : ''}`,
      ...findings.map(
        finding =>
          `  - ${placeOf(finding, snapshot!.source)}, ${levelName(finding.level)}, \`${finding.rule}\`: ${message(finding.message)}`
      )
    ].join('\n');

  const blocks = [
    `# ${trans.__('Spark migration report: %1', escape(`/${folder}`))}`,
    ...(wasCancelled
      ? [trans.__('The scan was cancelled, so files are missing.')]
      : []),
    table(
      [trans.__('Status'), trans.__('Files')],
      statuses.map(group => [group.name, group.results.length])
    ),
    `## ${trans.__('Findings by rule')}`,
    table(
      [
        trans.__('Rule'),
        trans.__('Files'),
        ...LEVELS.map(level => levelName(level))
      ],
      byRule(results).map(({ rule, paths, findings }) => [
        `\`${rule}\``,
        paths.size,
        ...LEVELS.map(
          level => findings.filter(each => each.level === level).length
        )
      ])
    ),
    ...statuses
      .filter(group => group.results.length > 0)
      .flatMap(group => [
        `## ${group.name}`,
        group.results.map(describe).join('\n')
      ])
  ];
  return `${blocks.join('\n\n')}\n`;
}
