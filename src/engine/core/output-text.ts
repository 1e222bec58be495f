import { oncePer } from '../syntax/collections';
import type { SourceCell } from './document';
import { isObject } from './record';

const textOf = oncePer((outputs: () => readonly unknown[]): string =>
  outputs()
    .filter(isObject)
    .flatMap(({ text, data }) =>
      isObject(data) ? [data['text/plain'], data['text/html']] : [text]
    )
    .map(text => (Array.isArray(text) ? text.join('') : text))
    .filter(text => typeof text === 'string')
    .join('\n')
);

/** The text and HTML of a cell's saved outputs. */
export function outputText({ outputs }: SourceCell): string {
  return outputs ? textOf(outputs) : '';
}
