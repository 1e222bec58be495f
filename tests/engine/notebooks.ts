/** Generates old notebooks from parts that share a few names. */
import fc from 'fast-check';

import type { Input } from './harness';

const name = fc.constantFrom('a', 'df', 'max');
/** `max` may be one of Spark's functions, which `%%spark -o` could not fetch. */
const frame = fc.constantFrom('a', 'df');
/** The names that these notebooks may use without ever having defined them. */
export const OWN_NAME = /^(a|df|max|show|reset|Box|plt)(_local\w*)?$/;
const number = fc.integer({ min: 0, max: 99 });

/** Python that runs without Spark, and prints what it reads. */
export const statement = fc.oneof(
  fc.tuple(name, number).map(([x, n]) => `${x} = [${n}]`),
  fc.tuple(name, name).map(([x, y]) => `${x} = [${y}]`),
  name.map(x => `print(${x})`),
  name.map(x => `print(f"{${x}=}")`),
  fc.tuple(name, number).map(([x, n]) => `if ${n % 2}:\n    ${x} = ${n}`),
  fc
    .tuple(name, number)
    .map(([x, n]) => `for ${x} in range(${n % 2}):\n    print(${x})`),
  name.map(x => `print([${x} for ${x} in [${x}]])`),
  name.map(x => `def show():\n    print(${x})`),
  fc
    .tuple(name, number)
    .map(([x, n]) => `def reset():\n    global ${x}\n    ${x} = [${n}]`),
  name.map(x => `class Box:\n    ${x} = ${x}\nprint(Box.${x})`),
  name.map(x => `def show():\n    print(${x})\nshow()`),
  name.map(x => `show = lambda: print(${x})`),
  name.map(
    x =>
      `class Box:\n    def show(self):\n        print(${x})\nshow = Box().show`
  ),
  fc
    .tuple(name, name)
    .chain(([x, y]) =>
      fc.constantFrom(
        `${x} = list(map(lambda _: ${y}, [0]))`,
        `${x} += [${y}]`,
        `print([(${x} := ${y}) for _ in range(0)])`,
        `def show(${x}=${y}):\n    print(${x})`,
        `try:\n    ${x} = 1 / 0\nexcept ZeroDivisionError:\n    print(${y})`,
        `try:\n    1 / 0\nexcept ZeroDivisionError as ${x}:\n    print(${y})`,
        `for _ in range(2):\n    print(${x})\n    ${y} = [_]`,
        `if 0:\n    ${x} = 1\nelse:\n    print(${y})`
      )
    ),
  name.map(x => `import json as ${x}`),
  name.map(x => `del ${x}`),
  fc.constantFrom('show()', 'reset()', 'from pyspark.sql.functions import *')
);

const code = fc
  .array(statement, { minLength: 1, maxLength: 3 })
  .map(lines => lines.join('\n'));

const sparkCode = fc.oneof(
  code,
  name.map(x => `${x} = spark.range(3)`),
  fc.constantFrom(
    'sc.range(3)',
    'sqlContext.range(3)',
    'print "old"',
    'plt.plot()\n%matplot plt',
    'sc.install_pypi_package("a")'
  )
);

const kernelCell = fc.oneof(
  { weight: 3, arbitrary: sparkCode },
  { weight: 3, arbitrary: code.map(body => `%%local\n${body}`) },
  fc.constantFrom('%%local\nspark = 1', '%%local\nsc = 1\nprint(sc)'),
  code.map(body => `%matplotlib inline\n${body}`),
  fc
    .tuple(name, fc.constantFrom('', '-q', '-n 5', '-r 0.5'))
    .map(([x, flags]) => `%%sql -o ${x} ${flags}\nSELECT 1`),
  fc.tuple(frame, code).map(([x, body]) => `%%spark -o ${x}\n${body}`),
  fc
    .tuple(name, fc.constantFrom('', '-t df', '-n a'))
    .map(([x, flags]) => `%%send_to_spark -i ${x} ${flags}`),
  fc.constantFrom(
    '%%info',
    '%%sql\nSELECT * FROM t',
    '%%pretty\ndf.show()',
    '%%configure -f\n{"name": "a"}',
    '%%configure -f\n{"kind": "b", "queue": "c"}'
  )
);

const ipythonCell = fc.oneof(
  { weight: 3, arbitrary: code },
  { weight: 3, arbitrary: sparkCode.map(body => `%%spark\n${body}`) },
  name.map(x => `%%spark -c sql -o ${x}\nSELECT 1`),
  frame.map(x => `%spark -o ${x}`),
  name.map(
    x => `get_ipython().run_cell_magic("spark", "", "${x} = spark.range(1)")`
  ),
  fc.constantFrom(
    '%spark add -s s -l python -u http://livy',
    '%%spark config\n{"name": "a"}',
    '%spark cleanup',
    'sc = 1'
  )
);

const synapseCell = fc.oneof(
  code,
  sparkCode.map(body => `%%synapse\n${body}`),
  fc.constantFrom('%synapse stop', '%synapse meta')
);

const scalaCell = fc.oneof(
  name.map(x => `val ${x} = spark.range(3).select($"id")`),
  name.map(x => `${x}.show()`),
  name.map(x => `%%sql -o ${x}\nSELECT 1`),
  fc.constantFrom('%%local\nplot()', '%%configure -f\n{"name": "a"}', '%%logs')
);

const cells = (cell: fc.Arbitrary<string>, ...first: string[]) =>
  fc
    .array(cell, { minLength: 1, maxLength: 7 })
    .map(rest => [...first, ...rest]);

export const oldNotebook: fc.Arbitrary<Input> = fc.oneof(
  { weight: 4, arbitrary: cells(kernelCell).map(before => ({ before })) },
  {
    weight: 2,
    arbitrary: cells(ipythonCell, '%load_ext sparkmagic.magics').map(
      before => ({ before, kernel: 'python3' })
    )
  },
  cells(synapseCell, '%synapse start -c pool').map(before => ({
    before,
    kernel: 'python3'
  })),
  cells(scalaCell).map(before => ({ before, kernel: 'sparkkernel' }))
);
