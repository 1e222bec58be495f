import { plugins as datasetPlugins } from './datasets';
import { plugins as migrationPlugins } from './migration';

export default [...migrationPlugins, ...datasetPlugins];
