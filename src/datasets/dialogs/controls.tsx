import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { addIcon, Button, closeIcon } from '@jupyterlab/ui-components';
import React, { useEffect, useRef } from 'react';

import { trans } from '../../lab/translation';
import type { Form } from '../../snippets/datasets';
import { languageOf } from '../../snippets/datasets/draft';

export { Checkbox, Input, Labelled, Select } from '../../lab/fields';

/** A group of like rows that can be added and removed. */
export function RowEditor<T>(props: {
  legend: string;
  addLabel: string;
  rows: readonly T[];
  /** What a new row starts as. Without it none can be added. */
  blank: T | undefined;
  onChange: (rows: T[]) => void;
  renderRow: (row: T, update: (row: T) => void) => JSX.Element;
}): JSX.Element {
  const { legend, addLabel, rows, blank, onChange, renderRow } = props;
  return (
    <fieldset>
      <legend>{legend}</legend>
      {rows.map((row, index) => (
        <div key={index} className="jp-SparkMigrate-controlRow">
          {renderRow(row, changed => onChange(rows.with(index, changed)))}
          <Button
            minimal
            title={trans.__('Remove')}
            aria-label={trans.__('Remove')}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          >
            <closeIcon.react tag="span" />
          </Button>
        </div>
      ))}
      <Button
        minimal
        disabled={!blank}
        onClick={() => blank && onChange([...rows, blank])}
      >
        <addIcon.react tag="span" />
        {addLabel}
      </Button>
    </fieldset>
  );
}

/** The code that will be inserted, highlighted as the notebook will show it. */
export function CodePreview(props: {
  code: string;
  form: Form;
  languages: IEditorLanguageRegistry | null;
}): JSX.Element {
  const { code, form, languages } = props;
  const host = useRef<HTMLPreElement>(null);
  useEffect(() => {
    const plain = new Text(code);
    host.current?.replaceChildren(plain);
    const language = languages?.findByName(languageOf(form));
    const highlighted = document.createElement('code');
    if (language) {
      // If the code has changed meanwhile, `plain` is detached and this does nothing.
      void languages
        ?.highlight(code, language, highlighted)
        .then(() => plain.replaceWith(highlighted));
    }
  }, [code, form, languages]);
  return (
    <pre
      ref={host}
      className="jp-SparkMigrate-codePreview"
      role="region"
      aria-label={trans.__('Code to insert')}
      tabIndex={0}
    />
  );
}
