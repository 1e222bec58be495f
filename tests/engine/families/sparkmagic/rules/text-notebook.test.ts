import { textNotebook } from '../../../../../src/engine/families/sparkmagic/rules/text-notebook';
import { documentOf, engine, testRule } from '../../../harness';

const header = (kernel: string, more = '') =>
  `---\njupyter:\n${more}  kernelspec:\n    display_name: A\n    name: ${kernel}\n---\n\n`;
const commented = (text: string, sign = '#') =>
  text.replace(/^(?=.)/gm, `${sign} `);
const reported = (path: string, text: string, message: string) => ({
  path,
  before: [text],
  levels: ['manual'],
  message
});

testRule(
  textNotebook,
  {
    Markdown: reported(
      'a.md',
      header('pysparkkernel'),
      '`jupytext --to md a.ipynb`'
    ),
    'Scala, with CRLF': reported(
      'a.scala',
      commented(header('sparkkernel'), '//').replaceAll('\n', '\r\n'),
      '--to scala:light'
    ),
    'a paired script': reported(
      "it's.py",
      `#!/usr/bin/env python\n${commented(header('pysparkkernel', '  jupytext:\n    formats: ipynb,py\n'))}`,
      "`jupytext --sync 'it'\\''s.py'`"
    ),
    'cells with no header': reported(
      'a.py',
      '# %%\n# %load_ext sparkmagic.magics\n',
      'for sparkmagic'
    )
  },
  {
    'a plain kernel': { path: 'a.py', before: [commented(header('python3'))] },
    Glue: { path: 'a.py', before: [commented(header('glue_pyspark'))] },
    'a comment in a script': {
      path: 'a.py',
      before: ['# %load_ext sparkmagic.magics']
    },
    'a comment in a cell': {
      path: 'a.py',
      before: ['# %%\n# # %load_ext sparkmagic.magics']
    }
  }
);

it('finds nothing in a page that only shows old code', async () => {
  const page = `# Old\n\n${header('pysparkkernel')}\`\`\`python\n%%local\nspark.read.format("com.adobe.platform.dataset").option(DataSetOptions.orgId, a).load("a")\n\`\`\``;
  const scan = await engine.scan(
    documentOf({ path: 'README.md', before: [page] })
  );
  expect([...scan.findings, ...scan.problems]).toEqual([]);
});
