import { parseArgs } from 'node:util';

import { processNotebook } from './notebook';
import type { FileResult } from './result';
import { findTargets } from './walk';

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { format: { type: 'string' }, review: { type: 'boolean' } }
  });
  const [command, ...paths] = positionals;
  const fix =
    command === 'fix' ? { review: !!values.review, write: true } : undefined;
  const files: FileResult[] = [];
  for (const { path } of findTargets(paths)) {
    if (/\.ipynb$/i.test(path)) {
      files.push(await processNotebook(path, { options: {}, fix }));
    }
  }
  if (values.format === 'json') {
    console.log(JSON.stringify({ files }));
  } else {
    for (const { path, error, findings } of files) {
      if (error) {
        console.error(`${path}: ${error}`);
      }
      for (const { cell, line, column, level, rule, message } of findings) {
        console.log(
          `${path}:cell ${cell}:${line}:${column}: ${level} ${rule} ${message}`
        );
      }
    }
  }
  return files.some(file => file.error)
    ? 2
    : Number(files.some(file => file.findings.length > 0));
}

void main().then(code => {
  process.exitCode = code;
});
