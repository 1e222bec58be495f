import { emrPackageCall } from '../../../../../src/engine/families/sparkmagic/rules/emr-package-call';
import { documentOf, engine, testRule } from '../../../harness';

const one = (before: string, line?: string) => ({
  before: [before],
  after: [`# On EMR: ${before}${line ? `\n${line}` : ''}`],
  levels: ['review']
});

testRule(
  emrPackageCall,
  {
    'lists packages': one('sc.list_packages()', '%pip list'),
    'keeps the index, and a comment off the line': one(
      'sc.install_pypi_package("a", "https://example.org/simple");  # Why',
      '%pip install a --index-url https://example.org/simple'
    ),
    'keeps only a lower bound': one(
      'sc.install_pypi_package("a[b] >=1, <2")',
      '%pip install "a[b]>=1"'
    ),
    'drops a compatible release': {
      ...one('sc.install_pypi_package("a~=1.0")', '%pip install a'),
      message: 'could downgrade'
    },
    'uninstalls nothing': one('sc.uninstall_package("pip")'),
    'leaves a block a body': {
      before: ['for a in b:\n    sc.uninstall_package(\n        a\n    )'],
      after: ['for a in b:\n    # On EMR: sc.uninstall_package( a )\n    pass'],
      levels: ['review']
    },
    'installs no file, which has one version': {
      before: ['sc.install_pypi_package("a-1.0-py3-none-any.whl")'],
      levels: ['manual']
    },
    'lets no text reach the shell': {
      before: ['sc.install_pypi_package("a; rm $HOME")'],
      levels: ['manual']
    },
    'leaves a name from a variable': {
      before: ['sc.install_pypi_package(name)'],
      levels: ['manual']
    }
  },
  { "another object's method": { before: ['client.list_packages()'] } }
);

it('lists the package as a need, before its fix and after', async () => {
  const scan = await engine.scan(
    documentOf({ before: ['sc.install_pypi_package("mleap==0.20")', 'spark'] })
  );
  const { before, after } = scan.fixAll({ review: true, kernel: true });
  for (const source of [before, after]) {
    expect(await engine.needs(source)).toContainEqual(
      expect.objectContaining({
        kind: 'module',
        value: 'mleap',
        message: expect.stringContaining('mleap==0.20')
      })
    );
  }
});
