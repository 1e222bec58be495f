/** EMR installed a package for one session, into an environment that it then threw away. */
import type { Analysis } from '../../core/analysis';
import type { Cell } from '../../core/cell';
import type { NeedReport } from '../../core/need';
import type { Call } from '../../syntax/calls';
import { stringValue } from '../../syntax/literals';
import { PACKAGE_CALLS } from './session/packages';

/** Opens the comment that keeps an old call. */
export const OLD_CALL_MARK = '# On EMR:';

const KEPT_INSTALL = new RegExp(
  `${OLD_CALL_MARK} .*install_pypi_package\\([\\s#]*(["'])(.+?)\\1`,
  'g'
);
const REQUIREMENT =
  /^\s*(\w[\w.-]*)(\[[\w.,-]+\])?\s*((?:[<>=!~]=?=?\s*[\w.*+!-]+\s*,?\s*)*)$/;

export interface Requirement {
  readonly name: string;
  /** What pip can be asked for without a downgrade: the name, its extras and any lower bound. */
  readonly harmless: string;
}

/** Undefined for anything but one package by name: a file or a URL has one version too. */
export function readRequirement(text = ''): Requirement | undefined {
  const [, name, extras = '', versions] = REQUIREMENT.exec(text) ?? [];
  if (!name || /\.(whl|zip|gz|egg)$/.test(name)) {
    return undefined;
  }
  const lower = versions
    .replace(/\s/g, '')
    .split(',')
    .find(bound => /^>=?[\w.]+$/.test(bound));
  return { name, harmless: name + extras + (lower ?? '') };
}

export function packageCalls(analysis: Analysis): (Call & { cell: Cell })[] {
  return analysis.language === 'python'
    ? analysis
        .calls(...PACKAGE_CALLS)
        .filter(({ receiver }) =>
          ['sc', 'sparkContext'].includes(
            receiver?.text.split('.').at(-1) ?? ''
          )
        )
    : [];
}

/** From the calls, and after their fix from its comments. */
export function* packageNeeds(analysis: Analysis): Iterable<NeedReport> {
  const installs = [
    ...packageCalls(analysis)
      .filter(({ name }) => name === 'install_pypi_package')
      .map(({ cell, node, arguments: [first] }) => ({
        cell,
        range: node,
        text: stringValue(first)
      })),
    ...analysis.cellsWith('install_pypi_package').flatMap(cell =>
      [...cell.source.matchAll(KEPT_INSTALL)].map(match => ({
        cell,
        range: { start: match.index, end: match.index + match[0].length },
        text: match[2]
      }))
    )
  ];
  for (const { cell, range, text } of installs) {
    if (text) {
      yield {
        cell,
        range,
        kind: 'module',
        value: readRequirement(text)?.name ?? text,
        message: `EMR installed \`${text}\` for the session. Install it where the kernel runs, and on a cluster's executors.`
      };
    }
  }
}
