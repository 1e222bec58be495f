import { asCall } from '../../../syntax/calls';
import type { SyntaxNode } from '../../../syntax/tree';

/** The methods that EMR added to `sc`. */
export const PACKAGE_CALLS = [
  'install_pypi_package',
  'uninstall_package',
  'list_packages'
];

/** Whether this is the `sc` of such a call, which its fix removes. */
export function isPackageCall(receiver: SyntaxNode | undefined): boolean {
  const call = asCall(receiver?.parent?.parent);
  return (
    call !== undefined &&
    call.receiver === receiver &&
    PACKAGE_CALLS.includes(call.name)
  );
}
