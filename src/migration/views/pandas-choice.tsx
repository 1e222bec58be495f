import React from 'react';

import { Message } from '../../lab/controls';
import { Checkbox } from '../../lab/fields';
import type { IMigrationSettings } from '../../lab/settings';
import { trans } from '../../lab/translation';
import type { Plan } from '../plan';

export function addsPandasHelper({ fix }: Plan): boolean {
  return fix.cells.some(
    change => change.kind === 'insert' && /^def to_pandas/m.test(change.after)
  );
}

export function PandasChoice({
  settings
}: {
  settings: IMigrationSettings;
}): React.ReactElement {
  return (
    <Checkbox
      checked={settings.options.plainPandas}
      onChange={plainPandas => settings.choose({ plainPandas })}
    >
      <Message
        text={trans.__(
          'Use plain `.toPandas()`, and add no helper cell. Column types may then differ, so those fixes are for review.'
        )}
      />
    </Checkbox>
  );
}
