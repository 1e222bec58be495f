import { emrPackageCall } from '../../../../../src/engine/families/sparkmagic/rules/emr-package-call';
import { testRule } from '../../../harness';

const one = (before: string, after: string) => ({
  before: [before],
  after: [after],
  levels: ['review']
});

testRule(
  emrPackageCall,
  {
    'lists packages': one('sc.list_packages()', '%pip list'),
    'moves a comment off the line': one(
      'sc.install_pypi_package("a", "https://example.org/simple");  # Why',
      '# Why\n%pip install a --index-url https://example.org/simple'
    ),
    'quotes a range': one(
      'sc.install_pypi_package("a>=1")',
      '%pip install "a>=1"'
    ),
    uninstalls: one('sc.uninstall_package("a")', '%pip uninstall -y a'),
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
