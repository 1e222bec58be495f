import { readKernel } from '../../../core/kernelspec';
import type { Rule } from '../../../core/rule';
import { notebookName } from '../../../core/runs';
import { commandWord } from '../../../ipynb/pair';
import { readTextNotebook } from '../../../ipynb/text-notebook';
import { findOrigin } from '../dialects/origin';

export const textNotebook: Rule = {
  id: 'text-notebook',
  summary: 'A Jupytext script or Markdown file is an old notebook.',
  why:
    "Its header names an old kernel, or its cells have sparkmagic's magics. The fixes work on `.ipynb` files, " +
    'so the message gives the commands that convert it, fix it and convert it back.',
  example: {
    path: 'sales.py',
    before: [
      '# ---\n# jupyter:\n#   kernelspec:\n#     name: pysparkkernel\n# ---\n\n# %%\nspark.range(3)'
    ]
  },
  triggers: {
    words: [
      'kernelspec',
      'sparkmagic',
      'magic_args',
      'sm_analytics',
      '%%local',
      '%%configure',
      '%%synapse'
    ]
  },
  *check({ source: { file, cells }, options, cache }) {
    const notebook = file && readTextNotebook(file.path, cells[0].source);
    const kernel = notebook && readKernel(notebook.metadata, options);
    if (
      !file ||
      !notebook ||
      !kernel ||
      !findOrigin(notebook, kernel, cache, options)
    ) {
      return;
    }
    const name = notebookName(file.path);
    const [text, ipynb] = [name, name.replace(/\.\w+$/, '.ipynb')].map(
      commandWord
    );
    const what =
      kernel.family === 'sparkmagic'
        ? `the ${kernel.displayName} kernel`
        : 'sparkmagic';
    yield {
      cell: null,
      level: 'manual',
      message:
        `This is a Jupytext notebook for ${what}, and its cells were not checked. ` +
        (notebook.isPaired
          ? `Migrate the \`.ipynb\` that it is paired with, and then run \`jupytext --sync ${text}\` in this folder.`
          : `In its folder, run \`jupytext --to ipynb --update ${text}\`, \`spark-migrate fix ${ipynb}\` and \`jupytext --to ${notebook.format} ${ipynb}\`.`)
    };
  }
};
