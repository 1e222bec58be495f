import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import {
  addIcon,
  Button,
  closeIcon,
  HTMLSelect,
  type IOptionProps
} from '@jupyterlab/ui-components';
import React, { useEffect, useRef } from 'react';

import { trans } from '../../lab/translation';
import type { Form } from '../../snippets/datasets';
import { languageOf } from '../../snippets/datasets/draft';

interface ControlProps {
  /** For screen readers, where no `Labelled` is around it. */
  label?: string;
  value: string;
  onChange: (value: string) => void;
}

export function Labelled(props: {
  label: string;
  children: React.ReactNode;
}): JSX.Element {
  return (
    <label className="jp-SparkMigrate-labelled">
      <span>{props.label}</span>
      {props.children}
    </label>
  );
}

export function Input({
  label,
  onChange,
  ...rest
}: ControlProps &
  Omit<React.ComponentProps<'input'>, 'onChange'>): JSX.Element {
  return (
    <input
      className="jp-mod-styled"
      aria-label={label}
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export function Select(
  props: ControlProps & { options: (string | IOptionProps)[] }
): JSX.Element {
  return (
    <HTMLSelect
      aria-label={props.label}
      value={props.value}
      options={props.options}
      onChange={({ target }) => props.onChange(target.value)}
    />
  );
}

export function Checkbox(props: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: React.ReactNode;
}): JSX.Element {
  return (
    <label className="jp-SparkMigrate-check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={({ target }) => props.onChange(target.checked)}
      />
      {props.children}
    </label>
  );
}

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
