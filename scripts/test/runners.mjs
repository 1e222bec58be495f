// Each runner gives a list of outcomes: `{ name, status, reason }`, where the status is
// `passed`, `failed` or `skipped`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import { attempt, PYTHON, ROOT } from '../environment.mjs';

const REPORTS = path.join(ROOT, 'build', 'reports');
const PYTEST_FOUND_NO_TESTS = 5;

const readJson = file => JSON.parse(fs.readFileSync(file, 'utf8'));

/** A tool that has no report counts as one test. */
export function tool(command, ...args) {
  const status = attempt(command, args).status === 0 ? 'passed' : 'failed';
  return [{ name: [command, ...args].join(' '), status }];
}

/** `start` runs a runner, and says whether it ended well. */
function reported(fileName, start, read) {
  const report = path.join(REPORTS, fileName);
  fs.mkdirSync(REPORTS, { recursive: true });
  fs.rmSync(report, { force: true });
  const endedWell = start(report);
  const outcomes = fs.existsSync(report) ? read(report) : [];
  // A runner can also fail outside its tests, as when its server does not start.
  return endedWell || outcomes.some(({ status }) => status === 'failed')
    ? outcomes
    : [...outcomes, { name: `the run for ${fileName}`, status: 'failed' }];
}

/** Jest keeps no reason for a skip, so a test's title ends in `(skipped: REASON)`. */
function jestOutcomes({ name: file, status, assertionResults }) {
  const shown = path.relative(ROOT, file);
  const outcomes = assertionResults.map(({ fullName, status }) => {
    const [, title, reason] = /^(.*?)(?: \(skipped: (.*)\))?$/s.exec(fullName);
    return {
      name: `${shown}: ${title}`,
      status: ['passed', 'failed'].includes(status) ? status : 'skipped',
      reason
    };
  });
  return status === 'failed' && outcomes.every(each => each.status !== status)
    ? [...outcomes, { name: shown, status }]
    : outcomes;
}

export function jest() {
  return reported(
    'jest.json',
    report =>
      attempt('jest', ['--json', `--outputFile=${report}`]).status === 0,
    report => readJson(report).testResults.flatMap(jestOutcomes)
  );
}

export function pytest({ slow = false } = {}) {
  const reader = path.join(ROOT, 'scripts', 'test', 'read_junit.py');
  const args = ['-m', 'pytest', '-m', slow ? 'slow' : 'not slow'];
  return reported(
    slow ? 'pytest-slow.xml' : 'pytest.xml',
    report => {
      const { status } = attempt(PYTHON, [...args, `--junit-xml=${report}`]);
      return status === 0 || (slow && status === PYTEST_FOUND_NO_TESTS);
    },
    report => JSON.parse(execFileSync(PYTHON, [reader, report]))
  );
}

function playwrightOutcomes({ specs = [], suites = [] }) {
  const statuses = { expected: 'passed', skipped: 'skipped' };
  return [
    ...specs.map(({ file, title, tests: [{ status, annotations }] }) => ({
      name: `${file}: ${title}`,
      status: statuses[status] ?? 'failed',
      reason: annotations.find(({ type }) => type === 'skip')?.description
    })),
    ...suites.flatMap(playwrightOutcomes)
  ];
}

export function playwright({ slow = false } = {}) {
  const args = [
    'test',
    '--config=ui-tests',
    '--reporter=list,json',
    ...(slow ? ['--project=slow', '--pass-with-no-tests'] : ['--project=quick'])
  ];
  return reported(
    slow ? 'playwright-slow.json' : 'playwright.json',
    report =>
      attempt('playwright', args, { PLAYWRIGHT_JSON_OUTPUT_FILE: report })
        .status === 0,
    report => playwrightOutcomes(readJson(report))
  );
}
