import type { SourceCell } from './document';
import { isObject } from './record';

const known = new WeakMap<object, string>();

function textOf(outputs: readonly unknown[]): string {
  return outputs
    .filter(isObject)
    .flatMap(({ text, data }) =>
      isObject(data) ? [data['text/plain'], data['text/html']] : [text]
    )
    .map(text => (Array.isArray(text) ? text.join('') : text))
    .filter(text => typeof text === 'string')
    .join('\n');
}

/** The text and HTML of a cell's saved outputs. */
export function outputText({ outputs }: SourceCell): string {
  if (outputs && !known.has(outputs)) {
    known.set(outputs, textOf(outputs()));
  }
  return (outputs && known.get(outputs)) ?? '';
}
