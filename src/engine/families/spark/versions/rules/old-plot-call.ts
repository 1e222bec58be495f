import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { importAbove, replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { freeName } from '../../../../semantic/names';
import { asCall, asMember, type Call } from '../../../../syntax/calls';
import { stringValue } from '../../../../syntax/literals';
import { renameKeyword } from '../arguments';
import { calleeName, isPandas, moduleName, origins } from '../classes';
import { MOVING } from '../move';
import { at, review, safe } from '../reports';

type Check = (
  analysis: Analysis,
  call: Call & Place
) => Report | false | undefined;

const PYPLOT = 'matplotlib.pyplot';

function isMatplotlibs(analysis: Analysis, call: Place): boolean {
  return /^(matplotlib|pylab)\./.test(calleeName(analysis, call) ?? '');
}

/** Whether pyplot made the value: a figure, axes, or one of an array of them. */
function isPlot(analysis: Analysis, value: Place, depth = 0): boolean {
  return (
    depth < 5 &&
    origins(analysis, value).every(({ cell, node }) => {
      const unpacked = node.parent?.type.includes('pattern')
        ? node.closest('assignment')?.child('right')
        : undefined;
      const inner =
        unpacked ??
        (node.type === 'subscript' ? node.parts[0] : asCall(node)?.receiver);
      return (
        (asCall(node) !== undefined &&
          isMatplotlibs(analysis, { cell, node })) ||
        (inner !== undefined &&
          isPlot(analysis, { cell, node: inner }, depth + 1))
      );
    })
  );
}

function draws(analysis: Analysis, call: Call & Place): boolean {
  const accessor = asMember(call.receiver);
  const node = accessor?.name === 'plot' ? accessor.receiver : call.receiver;
  const owner = node && { cell: call.cell, node };
  return (
    isMatplotlibs(analysis, call) ||
    (owner !== undefined &&
      (isPlot(analysis, owner) || isPandas(analysis, owner)))
  );
}

function keyword(name: string, to: string): Check {
  return (analysis, call) =>
    call.keywords.has(name) &&
    !call.keywords.has(to) &&
    draws(analysis, call) &&
    safe(
      at(call),
      `Matplotlib's \`${name}=\` is now \`${to}=\`.`,
      renameKeyword(call, name, to)
    );
}

const style: Check = (analysis, call) => {
  const [node] = call.arguments;
  return (
    /^seaborn(?!-v0_8)(-|$)/.test(stringValue(node) ?? '') &&
    isMatplotlibs(analysis, call) &&
    safe(
      at(call),
      "Matplotlib's `seaborn` styles are now called `seaborn-v0_8`.",
      replace(call.cell, node, node.text.replace('seaborn', 'seaborn-v0_8'))
    )
  );
};

const projection: Check = (analysis, call) =>
  call.keywords.has('projection') &&
  draws(analysis, call) &&
  review(
    at(call),
    '`gca` takes no arguments any more. The fix uses `add_subplot`, which makes new axes each time that it runs.',
    replace(
      call.cell,
      call.nameNode,
      isMatplotlibs(analysis, call) ? 'gcf().add_subplot' : 'add_subplot'
    )
  );

const colourMap: Check = (analysis, call) => {
  const { cell, node, receiver } = call;
  const name = calleeName(analysis, call) ?? '';
  if (
    !receiver ||
    !/^(matplotlib|matplotlib\.pyplot|pylab)\.cm\.get_cmap$/.test(name)
  ) {
    return undefined;
  }
  const known = name.startsWith(PYPLOT)
    ? asMember(receiver)?.receiver.text
    : moduleName(analysis, call, PYPLOT);
  const pyplot = known ?? freeName(analysis, 'plt');
  return safe(
    at(call),
    "`cm.get_cmap` is gone, and pyplot's does the same.",
    ...(known
      ? []
      : [importAbove(cell, node, `import ${PYPLOT} as ${pyplot}`)]),
    replace(cell, receiver, pyplot)
  );
};

const normed = keyword('normed', 'density');

const CHECKS: Readonly<Record<string, Check>> = {
  hist: normed,
  hist2d: normed,
  plot: (analysis, call) =>
    stringValue(call.keywords.get('kind')) === 'hist' && normed(analysis, call),
  grid: keyword('b', 'visible'),
  use: style,
  context: style,
  gca: projection,
  get_cmap: colourMap
};

export const oldPlotCall: Rule = {
  id: 'old-plot-call',
  summary: 'Matplotlib has removed this form of call.',
  why: 'It covers `normed=`, `grid(b=…)`, `gca(projection=…)`, `cm.get_cmap` and the `seaborn` styles.',
  example: {
    before: ['import matplotlib.pyplot as plt\nplt.hist(values, normed=True)'],
    after: ['import matplotlib.pyplot as plt\nplt.hist(values, density=True)']
  },
  triggers: {
    ...MOVING,
    words: ['normed', 'grid', 'seaborn', 'projection', 'get_cmap']
  },
  *check(analysis) {
    for (const call of analysis.calls(...Object.keys(CHECKS))) {
      const report = CHECKS[call.name](analysis, call);
      if (report) {
        yield report;
      }
    }
  }
};
