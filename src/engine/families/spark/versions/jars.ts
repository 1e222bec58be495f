import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import type { Code } from '../../../syntax/code';
import { lineStart, type Range } from '../../../syntax/text';

/** A Maven coordinate or a jar's file name that holds a Scala version. */
export interface ScalaJar {
  readonly cell: Cell;
  readonly range: Range;
  readonly name: string;
  readonly scala: string;
}

const IN_A_COMMENT = /(?:^|\s)(?:#|\/\/)/;
const COORDINATE = /^[\w.-]+:[\w.-]+:[\w.-]+$/;

function jarsIn(cell: Cell): ScalaJar[] {
  const { source } = cell;
  return [...source.matchAll(/[\w.:-]+/g)].flatMap(({ 0: name, index }) => {
    const scala = /_(2\.1[0-2])(?!\d)/.exec(name)?.[1];
    return scala &&
      (COORDINATE.test(name) || name.endsWith('.jar')) &&
      !IN_A_COMMENT.test(source.slice(lineStart(source, index), index))
      ? { cell, range: { start: index, end: index + name.length }, name, scala }
      : [];
  });
}

function hasSuffix({ source }: Code): boolean {
  return /_2\.1[0-2]/.test(source);
}

function findJars({ cells }: Analysis): ScalaJar[] {
  return cells.filter(({ code }) => code.memo(hasSuffix)).flatMap(jarsIn);
}

/** It reads the text, since jars stand in `%%configure`, in builders and in shell commands alike. */
export function scalaJars(analysis: Analysis): readonly ScalaJar[] {
  return analysis.memo(findJars);
}
