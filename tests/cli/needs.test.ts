import { Folder, notebook, PLAIN } from './program';

const SALES = notebook([
  'df = spark.read.csv("s3://sales/in")\ndf.write.parquet("/user/ann/out")',
  '%%sql\nSELECT *\nFROM crm.people'
]);
const STOCK = notebook(['spark.read.csv("s3://sales/stock")']);

it('lists needs as JSON, changes nothing, and exits with 0', () => {
  const folder = new Folder({ 'a.ipynb': SALES, 'b.ipynb': PLAIN });
  expect(folder.report('needs .')).toMatchObject([
    {
      path: 'a.ipynb',
      needs: [
        {
          kind: 'path',
          value: 's3://sales/in',
          cell: 1,
          line: 1,
          written: false
        },
        {
          kind: 'path',
          value: '/user/ann/out',
          cell: 1,
          line: 2,
          written: true
        },
        { kind: 'table', value: 'crm.people', cell: 2, line: 3 }
      ]
    },
    { path: 'b.ipynb', needs: [] }
  ]);
  expect(folder.run('needs .').status).toBe(0);
  expect(folder.read('a.ipynb')).toBe(SALES);
});

it('sums a folder up by bucket', () => {
  const { stdout } = new Folder({ 'a.ipynb': SALES, 'b.ipynb': STOCK }).run(
    'needs .'
  );
  expect(stdout).toContain(
    '  s3://sales (2 notebooks)\n  /user/ann (1 notebook, written)'
  );
  expect(stdout).toContain(
    'Needs in 2 of 2 notebooks: 2 storage roots, 1 table.'
  );
});

it('exits with 2 for a file that it cannot read', () => {
  const folder = new Folder({ 'a.ipynb': '{' });
  expect(folder.run('needs .').status).toBe(2);
  expect(folder.report('needs .')).toMatchObject([
    { error: expect.any(String), needs: [] }
  ]);
});

it('says after each fix what is still needed, and exits with 0', () => {
  const folder = new Folder({ 'a.ipynb': SALES });
  for (const { status, stdout } of [
    folder.run('fix --review .'),
    folder.run('fix .')
  ]) {
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Before you run: 3 needs in 1 notebook.*spark-migrate needs/
    );
  }
});

it('maps paths on review', () => {
  const folder = new Folder({
    'a.ipynb': notebook(['spark.read.csv("s3://sales/day=1/x")'])
  });
  const map = '--map-path s3://sales/day=1=/data/day=1';
  expect(folder.run(`fix ${map} .`).status).toBe(1);
  expect(folder.run(`fix --review ${map} .`).status).toBe(0);
  expect(folder.cells('a.ipynb').at(-1)).toBe(
    'spark.read.csv("/data/day=1/x")'
  );
});

it.each([
  ['--map-path /a', 'OLD=NEW'],
  ['--map-path =/a', 'OLD=NEW'],
  ['--map-path /a=/b --map-path /b=/c', 'names "/b" twice'],
  ['--format sarif', 'text or json']
])('refuses %s', (flags, cause) => {
  const { status, stderr } = new Folder({ 'a.ipynb': STOCK }).run(
    `needs ${flags} .`
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
