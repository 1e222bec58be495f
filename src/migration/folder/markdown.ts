import type { Options } from '../../engine';
import { splitMessage } from '../../lab/message';
import { trans } from '../../lab/translation';
import { kindName, thingsToCheck } from '../needs/wording';
import { describeTarget } from '../target/wording';
import { LEVELS, levelName, placeOf } from '../wording';
import {
  byNeed,
  byRule,
  byStatus,
  pathWithin,
  summariseNeeds,
  type FileResult
} from './results';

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
  return [
    head,
    head.map((_, column) =>
      typeof rows[0]?.[column] === 'number' ? '---:' : '---'
    ),
    ...rows
  ]
    .map(row => `| ${row.join(' | ')} |`)
    .join('\n');
}

function needsSection(
  folder: string,
  results: readonly FileResult[]
): string[] {
  const rows = byNeed(results).map(row => [
    kindName(row),
    escape(row.name),
    row.users.size,
    row.writers,
    [...row.users.keys()]
      .map(path => escape(pathWithin(folder, path)))
      .join(', ')
  ]);
  const head = [
    trans.__('Kind'),
    trans.__('Name'),
    trans.__('Notebooks'),
    trans.__('Written by'),
    trans.__('Used in')
  ];
  return rows.length === 0
    ? []
    : [
        `## ${trans.__('Before you run')}`,
        summariseNeeds(results),
        table(head, rows)
      ];
}

export function reportAsMarkdown(report: {
  folder: string;
  results: readonly FileResult[];
  wasCancelled: boolean;
  options: Options;
}): string {
  const { folder, results, wasCancelled, options } = report;
  const statuses = byStatus(results);
  const describe = ({
    path,
    findings,
    needs,
    problem,
    snapshot
  }: FileResult): string =>
    [
      `- **${escape(pathWithin(folder, path))}**${problem ? `: ${escape(problem)}` : ''}`,
      ...findings.map(
        finding =>
          `  - ${placeOf(finding, snapshot!.source)}, ${levelName(finding.level)}, \`${finding.rule}\`: ${message(finding.message)}`
      ),
      ...(needs.length > 0 ? [`  - ${thingsToCheck(needs.length)}`] : [])
    ].join('\n');

  const blocks = [
    `# ${trans.__('Spark migration report: %1', escape(`/${folder}`))}`,
    trans.__('Target: %1', escape(describeTarget(options))),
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
    ...needsSection(folder, results),
    ...statuses
      .filter(group => group.results.length > 0)
      .flatMap(group => [
        `## ${group.name}`,
        group.results.map(describe).join('\n')
      ])
  ];
  return `${blocks.join('\n\n')}\n`;
}
