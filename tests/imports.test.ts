import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

import ts from 'typescript';

const SOURCE = join(__dirname, '../src');

function importsOf(file: string) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) =>
      ['.ts', '.tsx', '/index.ts']
        .map(end => join(dirname(file), fileName + end))
        .filter(existsSync)
    );
}

function circlesFrom(files: string[], next: (file: string) => string[]) {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) {
      const circle = [...path.slice(path.indexOf(file)), file];
      circles.push(circle.map(name => relative(SOURCE, name)).join(' > '));
    } else if (!done.has(file)) {
      next(file).forEach(other => visit(other, [...path, file]));
      done.add(file);
    }
  };
  files.forEach(file => visit(file, []));
  return circles;
}

// ESLint's rules for this overlook imports of types.
it('has no files that import each other in a circle', () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter(name => /\.tsx?$/.test(name))
    .map(name => join(SOURCE, name));
  expect(files.flatMap(importsOf).length).toBeGreaterThan(files.length);
  expect(circlesFrom(files, importsOf)).toEqual([]);
});

it('would see a circle', () => {
  const [a, b] = ['a', 'b'].map(name => join(SOURCE, name));
  expect(circlesFrom([a], file => [file === a ? b : a])).toEqual(['a > b > a']);
});
