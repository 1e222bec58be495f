import type { Analysis } from '../../../../core/analysis';
import { insert, replace } from '../../../../core/edits';
import { removeStatements } from '../../../../core/statement-edits';
import { textsOf } from '../../../../semantic/texts';
import { isStatement, statementOf } from '../../../../syntax/statements';
import { isPlain } from '../chains';
import { contextCalls, sessionOf } from '../contexts';
import { commentOut, rewritingRule, type Rewrite } from '../target';

const FLAGS = new Map([
  ['addPyFile', ', pyfile=True'],
  ['addFile', ', file=True'],
  ['addArchive', ', archive=True'],
  ['addJar', '']
]);

const REMOTE = /^(?!file:)[a-z][\w+.-]+:/i;

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const use of contextCalls(
    analysis,
    ...FLAGS.keys(),
    'version',
    'stop',
    'setLogLevel'
  )) {
    const { cell, node, link } = use;
    const session = sessionOf(analysis, use);
    const found = { cell, node: link.node, claims: node };
    const lacks = 'Spark Connect has no `SparkContext`';
    const flag = FLAGS.get(link.name);
    const [path, ...more] = link.call?.arguments ?? [];

    if (link.name === 'setLogLevel') {
      if (isStatement(link.whole)) {
        const statement = statementOf(node);
        yield {
          ...found,
          message: `${lacks}, so only a comment is kept.`,
          differences: ['Set the level of the log on the server.'],
          edits: () =>
            removeStatements(cell, [statement], () =>
              commentOut(cell, statement)
            )
        };
      }
    } else if (session && flag === undefined) {
      yield {
        ...found,
        message: `${lacks}; the session has \`${link.name}\` too.`,
        edits: () => [replace(cell, node, session)]
      };
    } else if (
      session &&
      (cell.language === 'python') === (flag !== '') &&
      isPlain(path) &&
      more.length === 0 &&
      link.call?.keywords.size === 0 &&
      !textsOf(analysis, { cell, node: path }).some(({ value }) =>
        REMOTE.test(value)
      )
    ) {
      yield {
        ...found,
        message: `${lacks}; \`addArtifact\` uploads the file to the server.`,
        differences: [
          "The file must be on this kernel's disk. Code that runs on the server, such as a UDF, sees it, but the notebook's own `import` or `SparkFiles.get` does not."
        ],
        edits: () => [
          replace(cell, node, session),
          replace(cell, link.nameNode, 'addArtifact'),
          insert(cell, path.end, flag ?? '')
        ]
      };
    }
  }
}

export const connectContextCall = rewritingRule(
  {
    id: 'connect-context-call',
    summary:
      'The code asks a `SparkContext` for what the session can do on Spark Connect.',
    why: "`addPyFile`, `addFile`, `addArchive` and `addJar` become `addArtifact`, which uploads from the kernel's disk. `version` and `stop` move to the session, and `setLogLevel` becomes a comment.",
    example: {
      before: ['sc.addPyFile("rates.py")'],
      after: ['spark.addArtifact("rates.py", pyfile=True)']
    }
  },
  find
);
