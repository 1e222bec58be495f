/** Magics that `run_cell_magic` ran with text that is built at run time. */
import { isName, type Magic } from '../../../syntax/magics';
import { HOLE, readTemplate } from '../../../syntax/template';
import type { SyntaxNode } from '../../../syntax/tree';
import type { MagicKind } from '../dialects/dialect';
import { DEFAULT_MAX_ROWS, readFetch, readSend } from './transfers';

/** Spark code that did nothing but take values from local code, through their text. */
export interface Copies {
  /** Sets the same names as the old code and, like it, reads none on Spark. */
  readonly standIn: string;
  readonly code: string;
}

const COPY = /^\s*(\w+)\s*=\s*("""|'''|["']?)__hole(\d+)__\2\s*;?\s*$/;

/** The value whose text a hole put into code. What `+` joins is code already. */
function pastedValue(hole: string, body: SyntaxNode): string | undefined {
  const [, inner] = /^(?:str|repr)\(([\w.]+)\)$/.exec(hole) ?? [];
  const isJoined = body.child('operator')?.type === '+';
  return inner ?? (!isJoined && /^[\w.]+$/.test(hole) ? hole : undefined);
}

export function readCopies(body: SyntaxNode | undefined): Copies | undefined {
  const template = readTemplate(body);
  if (!body || !template?.holes.length) {
    return undefined;
  }
  const names: string[] = [];
  const lines: string[] = [];
  for (const line of template.text.split('\n').filter(text => text.trim())) {
    const [, name = '', quote, index] = COPY.exec(line) ?? [];
    const hole = template.holes[Number(index)] ?? '';
    const value = quote ? `str(${hole})` : pastedValue(hole, body);
    // All the values were read before the first name was set.
    const readsEarlier = hole.split(/\W+/).some(word => names.includes(word));
    if (!isName(name) || HOLE.test(name) || !value || readsEarlier) {
      return undefined;
    }
    names.push(name);
    lines.push(name === value ? '' : `${name} = ${value}`);
  }
  return {
    standIn: names.map(name => `${name} = object()`).join('\n'),
    code: lines.filter(Boolean).join('\n')
  };
}

/** What to write in place of such a call. */
export function adviceForBuilt(
  kind: MagicKind,
  magic: Magic,
  parts: { line?: SyntaxNode; body?: SyntaxNode; hasCode: boolean }
): string {
  const holes = readTemplate(parts.line)?.holes ?? [];
  const variable = (word = ''): string => {
    const pieces = word.split(HOLE).flatMap((piece, index) => {
      const text = piece && JSON.stringify(piece);
      return index % 2 === 1 ? holes[Number(piece)] : text || [];
    });
    return HOLE.test(word) ? `globals()[${pieces.join(' + ')}]` : word;
  };
  const text = parts.body?.text ?? '';
  const body = /^[\w.]+$/.test(text) ? text : '…';
  const { output, maxRows } = readFetch(magic);
  const rows = Number.isInteger(maxRows) ? Number(maxRows) : DEFAULT_MAX_ROWS;
  const fetch = `${rows < 0 ? '' : `.limit(${rows})`}.toPandas()`;
  const frame = variable(output?.text);
  const types = " Its columns then have Spark's types.";

  const steps: string[] = [];
  if (kind === 'sql') {
    steps.push(
      `Write \`${frame && `${frame} = `}spark.sql(${body})${fetch}\` in its place, with the same text.${frame && types}`
    );
  } else if (kind === 'send') {
    const { input, output: name = input, isFrame } = readSend(magic);
    const [from, to] = [variable(input?.text), variable(name?.text)];
    const value = isFrame ? `spark.createDataFrame(${from})` : from;
    steps.push(
      to === value
        ? 'Spark code now sees local variables, so remove the call.'
        : `Write \`${to} = ${value}\` in its place.`
    );
  } else if (kind === 'code') {
    if (parts.hasCode) {
      steps.push(
        `Spark now shares this kernel's variables: write that code in its place, or run the same text with \`exec(${body}, globals())\`.`
      );
    }
    if (frame) {
      steps.push(
        `For the pandas copy that \`-o\` made, write \`${frame} = ${frame}${fetch}\`, under a new name if Spark code reads the frame again.${types}`
      );
    }
  }
  return [
    'This call runs a magic with text that is built at run time.',
    ...(steps.length > 0
      ? steps
      : ["If it is one of sparkmagic's, do its work with `spark` instead."])
  ].join(' ');
}
