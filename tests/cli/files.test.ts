import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

import { readTextFile } from '../../src/cli/files';
import { stageReplacement } from '../../src/cli/writing';
import { Folder, notebook, notebookJson, OLD, PROGRAM } from './program';

describe('notebooks as people have them', () => {
  const json = notebookJson([
    'name = "日本 😀"',
    '%%sql -o df\nSELECT 1',
    '%%local\ndf.plot();'
  ]);
  const clean = JSON.stringify(json, null, 1);
  const withCells = (change: (cell) => object, nbformat_minor = 5) =>
    JSON.stringify(
      { ...json, cells: json.cells.map(change), nbformat_minor },
      null,
      1
    );
  const forms = {
    'clean.ipynb': clean,
    'bom.ipynb': `\uFEFF${clean}`,
    'crlf.ipynb': clean.replaceAll('\n', '\r\n'),
    'crlf-cells.ipynb': clean.replaceAll('\\n', '\\r\\n'),
    'tabs.ipynb': JSON.stringify(json, null, '\t'),
    'one-line.ipynb': JSON.stringify(json),
    'escapes.ipynb': clean.replace(
      /[%\u0080-\uFFFF]/g,
      unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
    ),
    'strings.ipynb': withCells(cell => ({
      ...cell,
      source: cell.source.join('')
    })),
    'v4.0.ipynb': withCells(cell => ({ ...cell, id: undefined }), 0),
    'UPPER.IPYNB': clean
  };

  it('give the same findings and the same cells as a clean one', () => {
    const folder = new Folder(forms);
    const files = folder.report('check .');
    expect(files).toHaveLength(Object.keys(forms).length);
    expect(files[0].findings.length).toBeGreaterThan(2);
    expect(folder.run('fix .').status).toBe(0);
    for (const { path, findings } of files) {
      expect([path, findings]).toEqual([path, files[0].findings]);
      expect(
        folder.cells(path).map(cell => cell.replaceAll('\r\n', '\n'))
      ).toEqual(folder.cells('clean.ipynb'));
    }
    expect(folder.read('bom.ipynb')).toBe(
      `\uFEFF${folder.read('clean.ipynb')}`
    );
    expect(folder.read('crlf.ipynb')).toBe(
      folder.read('clean.ipynb').replaceAll('\n', '\r\n')
    );
    expect(folder.read('v4.0.ipynb')).not.toContain('"id"');
    expect(
      JSON.parse(folder.read('clean.ipynb')).cells.map(cell => cell.id)
    ).toEqual(['c0', 'spark-migrate-1', 'spark-migrate-2', 'c1', 'c2']);
  });

  it('are migrated without any metadata', () => {
    const { cells } = notebookJson(['%%local\nprint(1)']);
    const folder = new Folder({ 'a.ipynb': JSON.stringify({ cells }) });
    expect(folder.run('fix a.ipynb').status).toBe(0);
    expect(folder.cells('a.ipynb')).toEqual(['print(1)']);
  });
});

it('gives each unusable file one line, leaves it, and goes on', () => {
  const unusable: Record<string, [string | Buffer, string]> = {
    'conflict.ipynb': [
      OLD.replace('{\n', '{\n<<<<<<< HEAD\n'),
      'merge-conflict'
    ],
    'cut.ipynb': [OLD.slice(0, 100), 'cut off'],
    'latin.ipynb': [
      Buffer.from(notebook(['%%local\n"é"']), 'latin1'),
      'Line 11 is not valid UTF-8'
    ],
    'lfs.ipynb': ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS'],
    'long.ipynb': [notebook(['x'.repeat(2_000_001)]), 'the limit is'],
    'notes.txt': ['hello', 'not a notebook'],
    'utf16.ipynb': [Buffer.from(`\uFEFF${OLD}`, 'utf16le'), 'UTF-16'],
    'v3.ipynb': ['{"nbformat": 3, "worksheets": []}', 'nbformat 3']
  };
  const entries = Object.entries(unusable);
  const folder = new Folder({
    ...Object.fromEntries(entries.map(([name, [content]]) => [name, content])),
    'good.ipynb': OLD,
    'huge.ipynb': ''
  });
  fs.truncateSync(folder.path('huge.ipynb'), 501e6);

  const { status, stderr } = folder.run(
    `fix ${Object.keys(unusable).join(' ')} huge.ipynb missing good.ipynb`
  );
  expect(status).toBe(2);
  expect(stderr.trimEnd().split('\n')).toEqual([
    ...entries.map(([name, [, cause]]) =>
      expect.stringMatching(`^${name}: error .*${cause}`)
    ),
    'huge.ipynb: error It is 501 MB; the limit is 500 MB.',
    'missing: error No such file or directory.'
  ]);
  for (const [name, [content]] of entries) {
    expect(
      fs.readFileSync(folder.path(name)).equals(Buffer.from(content))
    ).toBe(true);
  }
  expect(folder.cells('good.ipynb')).toEqual(['print(1)']);
});

describe('fix', () => {
  /** On a plain kernel, so that the one edit is all that changes. */
  const withOutput = (output: string) =>
    notebook(['%%local\nprint("é/");'], 'python3')
      .replace('é/', '\\u00E9\\/')
      .replace('"outputs": []', `"outputs": [ ${output} ]`);
  const withoutMagic = (text: string) =>
    text.replace('"%%local\\n",\n    ', '');

  it('changes no byte outside the edit', () => {
    const text = withOutput('{"z": 1.0, "a": [1e-07, 9007199254740993]}');
    const folder = new Folder({ 'a.ipynb': text });
    expect(folder.run('fix a.ipynb').status).toBe(0);
    expect(folder.read('a.ipynb')).toBe(withoutMagic(text));
  });

  it('handles 100 MB of outputs', () => {
    const image = `"${'iVBORw0K'.repeat(125_000)}"`;
    const rows =
      '"| 1 | \\"row\\" | 2024-01-01 | 3.50 | some more text |\\n",\n'.repeat(
        18_000
      );
    const text = withOutput(
      Array(50).fill(`{"png": ${image}, "text": [${rows}""]}`).join(',')
    );
    expect(text.length).toBeGreaterThan(100e6);
    const folder = new Folder({ 'a.ipynb': text });
    expect(folder.run('fix a.ipynb').status).toBe(0);
    expect(folder.read('a.ipynb') === withoutMagic(text)).toBe(true);
  });

  it('keeps the mode, and a symlink to the file', () => {
    const folder = new Folder({ 'store/a.ipynb': OLD });
    fs.chmodSync(folder.path('store/a.ipynb'), 0o664);
    fs.symlinkSync('store/a.ipynb', folder.path('link.ipynb'));
    expect(folder.run('fix link.ipynb').status).toBe(0);
    expect(fs.readlinkSync(folder.path('link.ipynb'))).toBe('store/a.ipynb');
    expect(fs.statSync(folder.path('store/a.ipynb')).mode & 0o777).toBe(0o664);
    expect(folder.cells('store/a.ipynb')).toEqual(['print(1)']);
  });

  it('leaves the old file whole when there is no room for the new', () => {
    const text = withOutput(`"${'x'.repeat(100_000)}"`);
    const folder = new Folder({ 'a.ipynb': text });
    const { status, stderr } = spawnSync(
      'sh',
      [
        '-c',
        'ulimit -f 8; exec "$@"',
        'sh',
        process.execPath,
        PROGRAM,
        'fix',
        '.'
      ],
      { cwd: folder.root, encoding: 'utf8' }
    );
    expect(stderr).toContain('The fix was not written. File too large.');
    expect(status).toBe(2);
    expect(fs.readdirSync(folder.root)).toEqual(['a.ipynb']);
    expect(folder.read('a.ipynb')).toBe(text);
  });

  it('does not overwrite what another program saved meanwhile', async () => {
    const folder = new Folder({ 'a.ipynb': OLD });
    const file = readTextFile(folder.path('a.ipynb'));
    const commit = await stageReplacement(file, 'fixed');
    fs.writeFileSync(file.path, 'newer');
    expect(commit).toThrow('Another program changed it');
    expect(fs.readdirSync(folder.root)).toEqual(['a.ipynb']);
    expect(folder.read('a.ipynb')).toBe('newer');
  });
});
