import { HTMLSelect, type IOptionProps } from '@jupyterlab/ui-components';
import React from 'react';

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
  isInvalid,
  onChange,
  ...rest
}: ControlProps &
  Omit<React.ComponentProps<'input'>, 'onChange'> & {
    /** Marks it, and turns off the accept button of a dialog around it. */
    isInvalid?: boolean;
  }): JSX.Element {
  return (
    <input
      className={`jp-mod-styled jp-SparkMigrate-input${isInvalid ? ' jp-mod-error' : ''}`}
      aria-invalid={isInvalid}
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
      className="jp-SparkMigrate-select"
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
