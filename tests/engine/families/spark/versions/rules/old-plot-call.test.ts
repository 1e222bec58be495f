import { oldPlotCall } from '../../../../../../src/engine/families/spark/versions/rules/old-plot-call';
import { testRule } from '../../../../harness';
import { DF, fixes, leaves } from '../cases';

const PLT = 'import matplotlib.pyplot as plt\n';

testRule(
  oldPlotCall,
  {
    'follows an array of axes': fixes(
      'safe',
      `${PLT}f, axes = plt.subplots(2)\naxes[0].grid(b=True)`,
      `${PLT}f, axes = plt.subplots(2)\naxes[0].grid(visible=True)`
    ),
    "follows pandas' histograms": fixes(
      'safe safe',
      `${DF}df.plot(kind="hist", normed=True), df.a.plot.hist(normed=1)`,
      `${DF}df.plot(kind="hist", density=True), df.a.plot.hist(density=1)`
    ),
    'imports pyplot': fixes(
      'safe',
      'from matplotlib import cm\ncm.get_cmap("jet")',
      'from matplotlib import cm\nimport matplotlib.pyplot as plt\nplt.get_cmap("jet")'
    )
  },
  {
    'other libraries and current forms': leaves(
      `${PLT}mesh.grid(b=1), plt.style.use("seaborn-v0_8"), plt.get_cmap("jet")`
    )
  }
);
