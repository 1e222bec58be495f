import type { Column, Condition, Operator } from './read-options';

export type ValueKind =
  | 'text'
  | 'integer'
  | 'number'
  | 'boolean'
  | 'date'
  | 'timestamp'
  /** Binary and nested types, which cannot be compared with a typed value. */
  | 'other';

const KINDS: readonly (readonly [RegExp, ValueKind])[] = [
  [/^string$/, 'text'],
  [/^(tinyint|smallint|int|bigint)$/, 'integer'],
  [/^(float|double|decimal.*)$/, 'number'],
  [/^boolean$/, 'boolean'],
  [/^date$/, 'date'],
  [/^timestamp(_ntz)?$/, 'timestamp']
];

export function kindOf({ type }: Column): ValueKind {
  return KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}

export function takesValue(operator: Operator): boolean {
  return operator !== 'null' && operator !== 'not-null';
}

function readNumber(text: string, kind: 'integer' | 'number'): string | null {
  const [, sign, whole, fraction] =
    /^(-?)0*(\d{1,38})(\.\d{1,38})?$/.exec(text) ?? [];
  if (!whole) {
    return null;
  }
  if (kind === 'number') {
    return sign + whole + (fraction ?? '.0');
  }
  const value = BigInt(sign + whole);
  return fraction || value !== BigInt.asIntN(64, value) ? null : `${value}`;
}

function readTime(text: string, kind: 'date' | 'timestamp'): string | null {
  const [, day, minute = '00:00', second = ':00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/.exec(text) ?? [];
  const iso = `${day}T${minute}${second}.000Z`;
  // Date turns 30 February into March.
  if (new Date(iso).toJSON() !== iso) {
    return null;
  }
  return kind === 'date' ? day : `${day} ${minute}${second}`;
}

/** The condition's value in the one spelling that we write, or null if its column cannot hold it. */
export function readValue({ column, value }: Condition): string | null {
  const kind = kindOf(column);
  const text = value.trim();
  switch (kind) {
    case 'text':
      return value;
    case 'integer':
    case 'number':
      return readNumber(text, kind);
    case 'boolean':
      return text === 'true' || text === 'false' ? text : null;
    case 'date':
    case 'timestamp':
      return readTime(text, kind);
    case 'other':
      return null;
  }
}

/** Numbers go into code unquoted, so nothing else may pass for one. */
export function checkedValue(condition: Condition): string {
  const value = readValue(condition);
  if (value === null) {
    const { path, type } = condition.column;
    throw new Error(`The value for ${path.join('.')} is not a valid ${type}.`);
  }
  return value;
}

export function pythonBoolean(value: string | boolean): string {
  return `${value}` === 'true' ? 'True' : 'False';
}
