import type { TooltipView } from '@codemirror/view';
import { ReactWidget } from '@jupyterlab/ui-components';
import { Widget } from '@lumino/widgets';
import React from 'react';

import { Message } from '../../lab/controls';
import type { Actions } from '../actions';
import type { MigrationModel } from '../model';
import { FindingChanges } from './changes';
import { FindingButtons, hasDiff } from './finding';
import { LevelTag } from './parts';

/** The tooltip over an underline. */
export function createHover(
  model: MigrationModel,
  keys: readonly string[],
  actions: Actions
): TooltipView {
  const { scan, findings } = model;
  const dom = document.createElement('div');
  dom.className = 'jp-SparkMigrate-hover jp-ThemedContainer';
  const content = ReactWidget.create(
    findings
      .filter(({ key }) => keys.includes(key))
      .map(finding => (
        <div key={finding.key} className="jp-SparkMigrate-finding">
          <div className="jp-SparkMigrate-findingHead">
            <span className="jp-SparkMigrate-findingTitle">
              <LevelTag level={finding.level} />
              <span className="jp-SparkMigrate-rule">{finding.rule}</span>
            </span>
            <Message text={finding.message} />
          </div>
          {scan && hasDiff(finding) && (
            <FindingChanges scan={scan} finding={finding} />
          )}
          <FindingButtons finding={finding} model={model} actions={actions} />
        </div>
      ))
  );
  return {
    dom,
    mount: () => Widget.attach(content, dom),
    destroy: () => {
      // CodeMirror has taken the node out of the page, and Lumino must find it there to detach it.
      document.body.append(content.node);
      content.dispose();
    }
  };
}
