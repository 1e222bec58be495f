import fs from 'node:fs';

import { Folder, notebook, OLD, PLAIN } from './program';

const pathsOf = (folder: Folder, args = '.') =>
  folder.report(`check ${args}`).map(file => file.path);
const filesNamed = (names: string[]) =>
  Object.fromEntries(names.map(name => [name, PLAIN]));

it('finds notebooks in order, and skips hidden folders and environments', () => {
  const wanted = ['A.IPYNB', 'b.ipynb', 'deep/er/c d.ipynb'];
  const folder = new Folder(
    filesNamed([
      ...wanted,
      '._b.ipynb',
      '.ipynb_checkpoints/b-checkpoint.ipynb',
      'env/pyvenv.cfg',
      'env/lib/x.ipynb',
      'node_modules/x.ipynb',
      'notes.txt'
    ])
  );
  expect(pathsOf(folder)).toEqual(wanted);
});

describe('.gitignore', () => {
  const repository = () =>
    new Folder({
      '.git/info/exclude': 'mine.ipynb\n',
      '.gitignore': '\uFEFFbuild/\r\n*.tmp.ipynb\r\n/top.ipynb\r\n',
      'team/.gitignore': '!kept.tmp.ipynb\n',
      ...filesNamed([
        'build/a.ipynb',
        'mine.ipynb',
        'top.ipynb',
        'team/top.ipynb',
        'team/kept.tmp.ipynb',
        'team/lost.tmp.ipynb'
      ])
    });
  const kept = ['team/kept.tmp.ipynb', 'team/top.ipynb'];

  it('is followed at every level, from any starting folder', () => {
    expect(pathsOf(repository())).toEqual(kept);
    expect(pathsOf(repository(), 'team')).toEqual(kept);
  });

  it('gives way to a path that is named', () => {
    expect(pathsOf(repository(), 'build top.ipynb')).toEqual([
      'build/a.ipynb',
      'top.ipynb'
    ]);
  });
});

it('takes each file once, and does not loop on symlinks', () => {
  const folder = new Folder({ 'a/one.ipynb': OLD });
  fs.symlinkSync('..', folder.path('a/loop'));
  fs.symlinkSync('one.ipynb', folder.path('a/two.ipynb'));
  fs.symlinkSync('a', folder.path('link'));
  expect(pathsOf(folder, '. a/one.ipynb')).toEqual(['a/one.ipynb']);
  expect(pathsOf(folder, 'link')).toEqual(['link/one.ipynb']);
});

it('says nothing of source files that are not ours', () => {
  const folder = new Folder({
    'broken.py': 'def (((',
    'empty.scala': '',
    'huge.py': `query = "%sql"\n${'x = 1\n'.repeat(400_000)}`,
    'jupytext.py': '# %%sql\n# %load_ext sparkmagic.magics\nspark.range(1)\n',
    'latin.py': Buffer.from('# caf\xe9\n', 'latin1'),
    'pom.xml': '<project><unclosed>',
    'python2.py': 'print "synapse"\n',
    'utf16.scala': Buffer.from('\uFEFFobject A', 'utf16le')
  });
  fs.symlinkSync('nowhere', folder.path('dangling.py'));
  fs.symlinkSync('loop.py', folder.path('loop.py'));
  for (const command of ['check', 'fix --review']) {
    expect(folder.run(`${command} --format json .`)).toEqual({
      status: 0,
      stdout: '{\n  "files": []\n}\n',
      stderr: ''
    });
  }
});

it('reports a folder large enough for several threads in order', () => {
  const names = Array.from(
    { length: 1000 },
    (_, index) => `${1000 + index}.ipynb`
  );
  const contents = [OLD, PLAIN, '{', notebook(['1'])];
  const folder = new Folder(
    Object.fromEntries(names.map((name, index) => [name, contents[index % 4]]))
  );
  const alone = folder.report(`check ${names.slice(0, 4).join(' ')}`);
  expect(folder.report('check .')).toEqual(
    names.map((path, index) => ({ ...alone[index % 4], path }))
  );
});
