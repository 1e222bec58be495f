import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { RULES, type Rule } from '../../src/engine';
import { documentOf, engine } from './harness';

const PAGE = join(__dirname, '../../docs/rules.md');

const INTRODUCTION = `<!-- Made from the rules by \`npm run docs:rules\`. Edit the rule, not this page. -->

# Rules

Each finding has a level. **Safe**: the fix keeps the behaviour. **Review**: there is a fix, and
the message says what differs. **Manual**: there is no fix, and the message says what to do. The
level belongs to the finding, so one rule can give all three. In the examples each block is a cell.
`;

const FLAGS = {
  master: '--master',
  fromSpark: '--from-spark',
  toSpark: '--to-spark',
  pathMap: '--map-path'
};

function flagsOf(options: Rule['example']['options'] = {}) {
  const flags = Object.entries(options).map(([name, value]) => {
    const text =
      typeof value === 'object' ? Object.entries(value)[0].join('=') : value;
    expect(FLAGS).toHaveProperty(name);
    return `${FLAGS[name]} ${text}`;
  });
  return flags.length > 0 ? `, with \`${flags.join(' ')}\`` : '';
}

async function section({ id, summary, why, example }: Rule) {
  const { language, findings } = await engine.scan(documentOf(example), {
    ...example.options,
    select: [id]
  });
  const [{ level, message }] = findings;
  const blocks = (cells: readonly string[]) =>
    cells.map(
      cell => `\`\`\`${language ?? 'xml'}\n${cell.trimEnd()}\n\`\`\`\n`
    );
  const changes =
    example.after && example.after.join() !== example.before.join();
  const where = example.path
    ? `In \`${example.path}\``
    : `On the \`${example.kernel ?? 'pysparkkernel'}\` kernel`;
  return [
    `## ${id}\n`,
    `${summary}\n`,
    `${why}\n`,
    `${where}${flagsOf(example.options)}:\n`,
    ...blocks(example.before),
    `> **${level}:** ${message}\n`,
    ...(changes ? ['The fix makes it:\n', ...blocks(example.after!)] : [])
  ];
}

it('has a reference page that is up to date', async () => {
  const index = [
    '| Rule | Problem |',
    '| --- | --- |',
    ...RULES.map(({ id, summary }) => `| [${id}](#${id}) | ${summary} |`),
    ''
  ];
  const sections = await Promise.all(RULES.map(section));
  const page = [INTRODUCTION, index.join('\n'), ...sections.flat()].join('\n');
  if (process.env.npm_lifecycle_event === 'docs:rules') {
    writeFileSync(PAGE, page);
  }
  expect(readFileSync(PAGE, 'utf8')).toBe(page);
});
