import { configOverride } from '../../../../../src/engine/families/sparkmagic/rules/config-override';
import { migrate, sessionCell, testRule } from '../../../harness';

const CONF = '%%local\nimport sparkmagic.utils.configuration as conf\n';

testRule(
  configOverride,
  {
    'says where a setting changed the rows': {
      before: [
        '%%local\nfrom sparkmagic.utils.configuration import override\noverride("default_maxrows",\n         10)'
      ],
      after: ['%%local\n# override("default_maxrows",\n#          10)'],
      levels: ['review'],
      message: 'add `-n`'
    },
    'keeps an import that more than override reads': {
      before: [`${CONF}conf.override("a", 1)\nprint(conf.d)`],
      after: [`${CONF}# conf.override("a", 1)\nprint(conf.d)`],
      levels: ['review']
    },
    'leaves a key that is built at run time': {
      before: [`${CONF}conf.override(key, value)`],
      levels: ['manual']
    }
  },
  {
    "another module's override": {
      before: ['%%local\nimport conf  # Not sparkmagic\nconf.override("a", 1)']
    }
  }
);

it('leaves nothing of sparkmagic, and loses no setting', async () => {
  const cells = await migrate({
    before: [
      `${CONF}conf.override("use_auto_viz", True)\nconf.override("session_configs", {"driverMemory": "1g"})`,
      'spark.range(1)'
    ],
    options: { fromSpark: '4.0' }
  });
  expect(cells).toEqual([
    `# conf.override("use_auto_viz", True)\n${sessionCell(['.config("spark.driver.memory", "1g")'])}`,
    'spark.range(1)'
  ]);
});
