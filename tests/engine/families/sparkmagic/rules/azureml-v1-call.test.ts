import { azuremlV1Call } from '../../../../../src/engine/families/sparkmagic/rules/azureml-v1-call';
import { testRule } from '../../../harness';

testRule(
  azuremlV1Call,
  {
    'leaves a link that is used': {
      kernel: 'python3',
      before: [
        'link = LinkedService.get(ws, "a")',
        '%synapse stop\nprint(link)'
      ],
      levels: ['manual']
    },
    'comments out a look-up that nothing reads': {
      kernel: 'python3',
      before: ['link = LinkedService.get(\n    ws, "a")', '%synapse stop'],
      after: ['# link = LinkedService.get(\n#     ws, "a")', '%synapse stop'],
      levels: ['review']
    },
    'names what replaces each call': {
      kernel: 'python3',
      before: [
        'SynapseCompute.attach_configuration(link)\nDataset.File.from_files(path)',
        '%%synapse\nDataset.get_by_name(ws, "a").to_spark_dataframe()'
      ],
      levels: ['manual', 'manual', 'manual'],
      message: 'ml_client.data.get'
    }
  },
  {
    'a notebook without %synapse': {
      kernel: 'python3',
      before: ['LinkedService.get(ws, "a")']
    },
    'an unused import': {
      kernel: 'python3',
      before: [
        'from azureml.core import LinkedService\nsettings.get("a")',
        '%synapse stop'
      ]
    }
  }
);
