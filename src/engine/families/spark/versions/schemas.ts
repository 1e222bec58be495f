/** The schemas with types that Python code gives its rows. */
import type { Analysis } from '../../../core/analysis';
import type { Code } from '../../../syntax/code';
import { append } from '../../../syntax/collections';
import { stringValue } from '../../../syntax/literals';
import { origins } from './classes';

const DDL_FIELD = /(?:^|[,<])\s*`?(\w+)`?[\s:]+\w/g;

function fromFields(analysis: Analysis): string[][] {
  const schemas = new Map<string, string[]>();
  const fields = analysis
    .calls('StructField', 'add')
    .toSorted((a, b) => a.nameNode.start - b.nameNode.start);
  for (const { cell, node, name, keywords, arguments: given } of fields) {
    // The fields of one schema share a list, or a chain of `add`.
    const { start } = name === 'add' ? node : node.parent!;
    const field = stringValue(given[0] ?? keywords.get('name'));
    append(schemas, `${cell.id}:${start}`, field ?? '');
  }
  return [...schemas.values()];
}

function fromTexts({ tree }: Code): string[][] {
  return (tree?.root.findAll('string') ?? [])
    .map(node => [...(stringValue(node) ?? '').matchAll(DDL_FIELD)])
    .filter(fields => fields.length > 1)
    .map(fields => fields.map(([, name]) => name));
}

function findSchemas(analysis: Analysis): string[][] {
  return [
    ...fromFields(analysis),
    ...analysis.cells.flatMap(({ code }) => code.memo(fromTexts))
  ];
}

/** The orders in which the schemas that are written out have just these fields. */
export function schemaOrders(
  analysis: Analysis,
  names: readonly string[]
): string[][] {
  return analysis
    .memo(findSchemas)
    .filter(
      fields =>
        fields.length === names.length &&
        names.every(name => fields.includes(name))
    );
}

/** For each call that makes a frame, whether its schema is more than a list of names. */
function typedFrames(analysis: Analysis): boolean[] {
  return analysis
    .calls('createDataFrame', 'applySchema', 'toDF')
    .map(({ cell, name, keywords, arguments: given }) => {
      const node = keywords.get('schema') ?? given[name === 'toDF' ? 0 : 1];
      return (
        node !== undefined &&
        node.type !== 'list_splat' &&
        origins(analysis, { cell, node }).some(
          ({ node }) =>
            !/^(list|tuple)/.test(node.type) &&
            !/^\w+$/.test(stringValue(node) ?? '')
        )
      );
    });
}

export function givesSchema(analysis: Analysis): boolean {
  return analysis.memo(typedFrames).includes(true);
}

export function alwaysGivesSchema(analysis: Analysis): boolean {
  return givesSchema(analysis) && !analysis.memo(typedFrames).includes(false);
}
