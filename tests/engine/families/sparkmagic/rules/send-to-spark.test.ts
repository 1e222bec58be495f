import { sendToSpark } from '../../../../../src/engine/families/sparkmagic/rules/send-to-spark';
import { testRule } from '../../../harness';

testRule(
  sendToSpark,
  {
    'writes nothing for x = x': {
      before: ['%%send_to_spark -i x -t str -n x\n', 'x'],
      after: ['x'],
      levels: ['safe']
    },
    'keeps the row limit of a frame': {
      before: ['%send_to_spark -i a -t df -n b -m 9'],
      after: [
        'b = spark.read.json(\n    spark.sparkContext.parallelize([a.head(9).to_json(orient="records")])\n)'
      ],
      levels: ['review']
    },
    'leaves no empty block': {
      before: [
        '%%local\nif a:\n    ip.run_cell_magic("send_to_spark", "-i a", "")\n    # Then b\n    ip.run_cell_magic("send_to_spark", "-i b", "")'
      ],
      after: ['%%local\nif a:\n    pass\n    # Then b'],
      levels: ['safe', 'safe']
    },
    'reports a missing input': {
      before: ['%%send_to_spark -t str'],
      levels: ['manual'],
      message: '`-i` is missing'
    },
    'reports Scala': {
      kernel: 'sparkkernel',
      before: ['%%send_to_spark -i x'],
      levels: ['manual']
    }
  },
  { 'a comment': { before: ['# %%send_to_spark -i x'] } }
);
