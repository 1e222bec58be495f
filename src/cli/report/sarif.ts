import path from 'node:path';
import { pathToFileURL } from 'node:url';

import { RULES } from '../../engine';
import type { FileResult, LocatedFinding } from '../result';
import { VERSION } from '../version';

const SEVERITIES = { safe: 'note', review: 'warning', manual: 'error' };

/** Code scanning wants paths from the checkout's root, which is where it runs us. */
function artifactLocation(file: string): object {
  const parts = path.relative('.', file).split(path.sep);
  return parts[0] === '..' || path.isAbsolute(parts.join('/'))
    ? { uri: pathToFileURL(file).href }
    : {
        uri: parts.map(encodeURIComponent).join('/'),
        uriBaseId: '%SRCROOT%'
      };
}

/** SARIF reads `{0}` as a placeholder, so literal braces are doubled. */
function message(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&') };
}

function toResult(file: string, finding: LocatedFinding): object {
  const { key, rule, level, cell, line, column } = finding;
  const inFile = finding.inFile ?? finding;
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: SEVERITIES[level],
    message: message(
      cell === null
        ? finding.message
        : `Cell ${cell}, line ${line}: ${finding.message}`
    ),
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifactLocation(file),
          region: { startLine: inFile.line, startColumn: inFile.column }
        }
      }
    ],
    // GitHub reads only the second. A key, unlike a line of JSON, survives a run of the notebook.
    partialFingerprints: {
      'sparkMigrateKey/v1': key,
      primaryLocationLineHash: key
    },
    properties: { level, cell, line, column }
  };
}

/** A SARIF 2.1.0 log. */
export function toSarif(results: readonly FileResult[]): object {
  const failed = results.filter(result => result.error);
  const run = {
    tool: {
      driver: {
        name: 'spark-migrate',
        version: VERSION,
        rules: RULES.map(({ id, summary, why }) => ({
          id,
          shortDescription: message(summary),
          fullDescription: message(why),
          help: { ...message(why), markdown: why }
        }))
      }
    },
    columnKind: 'unicodeCodePoints',
    invocations: [
      {
        executionSuccessful: failed.length === 0,
        toolExecutionNotifications: failed.map(
          ({ path: file, error = '' }) => ({
            level: 'error',
            message: message(error),
            locations: [
              { physicalLocation: { artifactLocation: artifactLocation(file) } }
            ]
          })
        )
      }
    ],
    results: results.flatMap(({ path: file, findings }) =>
      findings.map(finding => toResult(file, finding))
    )
  };
  return {
    $schema:
      'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [run]
  };
}
