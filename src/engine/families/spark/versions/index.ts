import type { Rule } from '../../../core/rule';
import { chainedAssignment } from './rules/chained-assignment';
import { changedDefaults } from './rules/changed-defaults';
import { csvDates } from './rules/csv-dates';
import { frameAppend } from './rules/frame-append';
import { hiddenByStar } from './rules/hidden-by-star';
import { launchSetting } from './rules/launch-setting';
import { lostStarName } from './rules/lost-star-name';
import { mixedVectors } from './rules/mixed-vectors';
import { newSqlContext } from './rules/new-sql-context';
import { oldAccumulator } from './rules/old-accumulator';
import { oldCollections } from './rules/old-collections';
import { oldFrequency } from './rules/old-frequency';
import { oldLibraryName } from './rules/old-library-name';
import { oldPandasCall } from './rules/old-pandas-call';
import { oldPlotCall } from './rules/old-plot-call';
import { oldScalaJar } from './rules/old-scala-jar';
import { oldSparkName } from './rules/old-spark-name';
import { refusedCall } from './rules/refused-call';
import { renamedColumn } from './rules/renamed-column';
import { rowOrder } from './rules/row-order';
import { tableFormat } from './rules/table-format';
import { unfittedEncoder } from './rules/unfitted-encoder';

export { oldSpark, type OldSpark } from './move';
export { versionNotes } from './notes';

export const VERSION_RULES: readonly Rule[] = [
  changedDefaults,
  oldScalaJar,
  oldSparkName,
  unfittedEncoder,
  newSqlContext,
  oldAccumulator,
  oldCollections,
  lostStarName,
  hiddenByStar,
  mixedVectors,
  launchSetting,
  refusedCall,
  csvDates,
  rowOrder,
  tableFormat,
  renamedColumn,
  oldLibraryName,
  frameAppend,
  oldPandasCall,
  oldFrequency,
  chainedAssignment,
  oldPlotCall
];
