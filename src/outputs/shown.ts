// A cell's outputs, read as lines and tables.
import { drawsPicture, readHtml } from './html';
import {
  isNoiseDisplay,
  isNoiseStream,
  linesWithoutNoise,
  printedFailure,
  withoutControls,
  withoutIdentities
} from './noise';
import { isObject, textOf, type Output, type RunCell } from './run';
import { inPresentSpelling } from './spelling';
import { readFrame } from './tables/pandas';
import { readRows, readSchema, readShow } from './tables/spark';
import type { Table } from './tables/table';

export type Block = string | Table;

/** A line that one kernel shows and another may not: standard error, Scala's echo of a `val`, a report of `%dataset`. */
export interface Aside {
  /** What it shares with the same line in another run. */
  readonly key: string;
  readonly value: string;
  readonly line: string;
}

/** The key of an aside that only says another again. */
export const REPEATED = '(repeated)';

export interface Shown {
  readonly blocks: readonly Block[];
  readonly asides: readonly Aside[];
  readonly figures: number;
  /** Widgets, scripts and whatever else a saved notebook does not let us read. */
  readonly unreadable: number;
  /** The HTML that `blocks` were read from. */
  readonly html: string;
}

const TABLE_READERS = [readShow, readSchema, readRows, readFrame];
const WIDGET = /^application\/vnd\..*widget-view\+json$/;
const PLACEHOLDER = /^(<[\w.]+( object)?( at 0x[\da-f]+)?>)?$/;
const SCALA_SIGNATURE = /^(\w+): (?:\[.*\])?\((?:\w+: .*)?\)[A-Za-z(]/;
const SCALA_ECHO = /^(?:va[lr] )?(\w+): [A-Za-z(][\w.,()[\] ]* = (.*)$/;
/** The code that `%dataset` replaces said nothing. */
const DATASET_REPORT =
  /^((Wrote|Read) (the|[\d,]+) rows? (to|of) .*|Adobe has taken the batch|Query Service cannot return .*)\.$/;

function streamText({ outputs }: RunCell, name: string): string {
  return outputs
    .filter(output => output.output_type === 'stream' && output.name === name)
    .map(output => textOf(output.text))
    .filter(text => !isNoiseStream(text))
    .join('');
}

/** The message of the error that ended the cell, if one did. */
export function failureOf(cell: RunCell): string | undefined {
  const error = cell.outputs.find(output => output.output_type === 'error');
  const message = error
    ? [error.ename, error.evalue].map(textOf).filter(Boolean).join(': ')
    : printedFailure(streamText(cell, 'stderr'));
  return message === undefined ? undefined : withoutControls(message).trim();
}

/** A failure's message, and the code that its traceback quotes. */
export function tracebackOf(cell: RunCell): {
  message: string;
  frames: string;
} {
  const frames = cell.outputs.flatMap(output => output.traceback ?? []);
  return {
    message: failureOf(cell) ?? '',
    frames: withoutControls(frames.join('\n'))
  };
}

function dataOf(output: Output): Output {
  return isObject(output.data) ? output.data : {};
}

/** A kernel cuts a stream into outputs at any point. This puts the pieces together again. */
function withWholeStreams(outputs: readonly Output[]): Output[] {
  const whole: Output[] = [];
  for (const output of outputs) {
    const last = whole.at(-1);
    const text = textOf(output.text);
    if (output.output_type !== 'stream') {
      whole.push(output);
    } else if (isNoiseStream(text)) {
      continue;
    } else if (last?.output_type === 'stream' && last.name === output.name) {
      whole[whole.length - 1] = { ...last, text: textOf(last.text) + text };
    } else {
      whole.push(output);
    }
  }
  return whole;
}

/** The outputs that are worth a user's look. */
export function withoutNoise(outputs: readonly Output[]): Output[] {
  return withWholeStreams(outputs).flatMap<Output>(output => {
    if (output.output_type === 'stream') {
      const kept = linesWithoutNoise(textOf(output.text));
      return kept.join('').trim() ? { ...output, text: kept.join('\n') } : [];
    }
    const data = dataOf(output);
    const [plain, html] = [data['text/plain'], data['text/html']].map(textOf);
    return isNoiseDisplay(plain, html) ? [] : output;
  });
}

class Reader {
  readonly blocks: Block[] = [];
  readonly asides: Aside[] = [];
  figures = 0;
  unreadable = 0;
  html = '';

  private _lastValue?: string;

  constructor(
    private readonly _source: string,
    private readonly _prefers: 'html' | 'text'
  ) {}

  addDisplay(data: Output): void {
    const types = Object.keys(data);
    const [plain, html] = [data['text/plain'], data['text/html']].map(textOf);
    const hasText = !PLACEHOLDER.test(plain.trim());
    const other =
      textOf(data['text/markdown'] ?? data['text/latex']) ||
      JSON.stringify(data['application/json']);
    if (isNoiseDisplay(plain, html) || types.length === 0) {
      return;
    }
    if (types.some(type => type.startsWith('image/'))) {
      this.figures++;
    } else if (types.some(type => WIDGET.test(type)) || drawsPicture(html)) {
      this.unreadable++;
    } else if (html && (this._prefers === 'html' || !hasText)) {
      this.html += html;
      readHtml(html).forEach(block => this.blocks.push(block));
    } else if (other && !hasText) {
      this.addText(other);
    } else if (hasText || types.join() === 'text/plain') {
      this._addDisplayedText(plain);
    } else {
      this.unreadable++;
    }
  }

  addText(text: string): void {
    const lines = linesWithoutNoise(text);
    for (let at = 0; at < lines.length;) {
      const found = TABLE_READERS.reduce<ReturnType<typeof readShow>>(
        (first, read) => first ?? read(lines, at),
        undefined
      );
      if (found) {
        this.blocks.push(found[0]);
        at = found[1];
        continue;
      }
      let line = lines[at++];
      // IPython wraps a long list after its commas.
      while (/^[\w.]*[([{].*,$/.test(line) && /^ +\S/.test(lines[at] ?? '')) {
        line += ` ${lines[at++].trim()}`;
      }
      this._addLine(line);
    }
  }

  addStandardError(text: string): void {
    for (const line of linesWithoutNoise(text)) {
      const value = this._clean(line);
      if (value !== '') {
        this.asides.push({ key: value.replace(/\d+/g, '0'), value, line });
      }
    }
  }

  /** Toree displays `name = value` for each `val` of a cell, and then the last value again. */
  private _addDisplayedText(text: string): void {
    if (text === this._lastValue) {
      this.asides.push({ key: REPEATED, value: this._clean(text), line: text });
      return;
    }
    const rest = text.split('\n').filter(line => {
      const [, name, value] = /^(\w+) = (.*)$/.exec(line) ?? [];
      if (name === undefined || !this._defines('va[lr]', name)) {
        return true;
      }
      this.asides.push({ key: name, value: this._clean(value), line });
      this._lastValue = value;
      return false;
    });
    this.addText(rest.join('\n'));
  }

  private _defines(keyword: string, name: string): boolean {
    return new RegExp(`\\b${keyword} +${name}\\b`).test(this._source);
  }

  private _addLine(line: string): void {
    const method = SCALA_SIGNATURE.exec(line)?.[1];
    if (method !== undefined && this._defines('def', method)) {
      return;
    }
    const [, name, value] = SCALA_ECHO.exec(line) ?? [];
    if (this._source.includes('%dataset') && DATASET_REPORT.test(line)) {
      this.asides.push({ key: '%dataset', value: line, line });
    } else if (name !== undefined && !/^res\d[\d_]*$/.test(name)) {
      this.asides.push({ key: name, value: this._clean(value), line });
    } else if (line.trim() !== '') {
      this.blocks.push(this._clean(value ?? line));
    }
  }

  private _clean(line: string): string {
    return inPresentSpelling(withoutIdentities(line.trimEnd(), this._source));
  }
}

/** An output that comes both as HTML and as text is read in the form that `prefers` names. */
export function readShown(cell: RunCell, prefers: 'html' | 'text'): Shown {
  const reader = new Reader(cell.source, prefers);
  // Standard error may come between two pieces of a line.
  let printed = '';
  for (const output of cell.outputs) {
    if (output.output_type !== 'stream') {
      reader.addText(printed);
      printed = '';
      reader.addDisplay(dataOf(output));
    } else if (output.name !== 'stderr') {
      printed += textOf(output.text);
    }
  }
  reader.addText(printed);
  reader.addStandardError(streamText(cell, 'stderr'));
  return reader;
}
