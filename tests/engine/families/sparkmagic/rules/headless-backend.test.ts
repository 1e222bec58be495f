import { headlessBackend } from '../../../../../src/engine/families/sparkmagic/rules/headless-backend';
import { testRule } from '../../../harness';

testRule(
  headlessBackend,
  {
    switch_backend: {
      before: ["plt.switch_backend('Agg')"],
      after: [
        'plt.switch_backend("module://matplotlib_inline.backend_inline")'
      ],
      levels: ['review']
    }
  },
  {
    'a style': { before: ['plt.style.use("ggplot"); df.agg("agg")'] },
    'a plain notebook': { kernel: 'python3', before: ['matplotlib.use("agg")'] }
  }
);
