import { livyMagic } from '../../../../../src/engine/families/sparkmagic/rules/livy-magic';
import { testRule } from '../../../harness';

const GONE = [
  '%%help',
  '%logs',
  '%%cleanup -f',
  '%%delete -f -s 1\n',
  '%spark info',
  '%spark?',
  '%manage_spark'
];

testRule(
  livyMagic,
  {
    'removes each, with its cell': {
      before: GONE,
      after: [],
      levels: GONE.map(() => 'safe')
    },
    'keeps the code and comments around it': {
      kernel: 'python3',
      before: [
        'pip install sparkmagic\n# Load\n%load_ext sparkmagic.magics\nx = 1'
      ],
      after: ['pip install sparkmagic\n# Load\nx = 1'],
      levels: ['safe']
    },
    'leaves no empty block': {
      kernel: 'python3',
      before: ['if done:\n    %spark cleanup'],
      after: ['if done:\n    pass'],
      levels: ['safe']
    },
    'removes a call': {
      kernel: 'python3',
      before: [
        'x = 1\nget_ipython().run_line_magic("spark", f"delete -s {x}")'
      ],
      after: ['x = 1'],
      levels: ['safe']
    },
    'stops the Synapse session': {
      kernel: 'python3',
      before: ['%synapse meta', '%synapse stop'],
      after: ['spark.stop()'],
      levels: ['safe', 'safe']
    },
    'reviews a body that never ran': {
      before: ['%%info\nx = 1'],
      after: ['x = 1'],
      levels: ['review']
    },
    'reviews a clean-up between two uses of Spark': {
      before: ['spark', '%%cleanup -f', 'spark'],
      after: ['spark', 'spark'],
      levels: ['review']
    },
    'works in Scala': {
      kernel: 'sparkkernel',
      before: ['%%info', '1'],
      after: ['1'],
      levels: ['safe']
    }
  },
  {
    'a continuation line': { before: ['x = (7\n%info)', 'y = 7 \\\n%logs'] },
    "another kernel's %help": { kernel: 'glue_pyspark', before: ['%help'] }
  }
);
