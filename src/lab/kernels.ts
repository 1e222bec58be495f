import type { KernelSpec } from '@jupyterlab/services';

import type { Kernel, Language, Options } from '../engine';
import { readKernel } from '../engine/core/kernelspec';

/** The installed kernels that a notebook in `language` can move to, the likeliest first. */
export function kernelsFor(
  language: Language,
  specs: KernelSpec.ISpecModels | null,
  options: Options
): Kernel[] {
  const favourites = [options.kernels[language].name, specs?.default];
  const rank = ({ name }: Kernel): number =>
    favourites.includes(name) ? favourites.indexOf(name) : favourites.length;
  return Object.values(specs?.kernelspecs ?? {})
    .filter(spec => spec !== undefined)
    .filter(spec => {
      const facts = readKernel({ kernelspec: spec }, options);
      return (
        spec.language !== '' &&
        facts.language === language &&
        facts.family === 'plain' &&
        !facts.python2
      );
    })
    .map(({ name, display_name, language }) => ({
      name,
      displayName: display_name,
      language
    }))
    .sort((a, b) => rank(a) - rank(b));
}
