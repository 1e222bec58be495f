/** Results that may differ on the new Spark, and that no fix can bring back. */
import type { Analysis } from '../../../core/analysis';
import type { NeedReport } from '../../../core/need';
import { wordSet } from '../../../syntax/collections';
import { lineStart } from '../../../syntax/text';
import { fromOurComment } from './inference';
import { crosses, describeOldSpark, MOVING, oldSpark } from './move';
import { at } from './reports';
import { inferringReads } from './rules/csv-dates';
import { twoWayRows, unsortedRows } from './rules/row-order';

interface Note {
  readonly value: string;
  readonly since: number;
  /** A cell must have one of these, and then match the pattern. The text is read, since SQL has them too. */
  readonly words: string;
  readonly pattern: RegExp;
  readonly change: string;
  /** The date parser's setting restores it where the old Spark is known. */
  readonly onlyIfUnknown?: boolean;
}

// prettier-ignore
const NOTES: readonly Note[] = [
  {
    value: 'seeded sampling', since: 3, words: 'sample sampleBy randomSplit rand randn',
    pattern: /\.(?:sample|sampleBy|randomSplit)\([^()]*\bseed\b|\.randomSplit\((?:\[[^\]]*\]|Array\([^()]*\)|\w+)\s*,|\.sample\(\s*(?:[Tt]rue|[Ff]alse)\s*,[^(),]+,|(?<!random\.)\brandn?\(\s*(?:seed|\d)/,
    change: 'the same seed picks other rows'
  },
  {
    value: 'StringIndexer', since: 3, words: 'StringIndexer', pattern: /\bStringIndexer\(/,
    change: 'labels that are equally frequent are numbered in the order of the alphabet'
  },
  {
    value: 'HashingTF', since: 3, words: 'HashingTF', pattern: /\bHashingTF\(/,
    change: 'terms get other indices, so train saved models again'
  },
  {
    value: 'two-digit years', since: 3, words: 'yy', pattern: /[Md][/.-]yy\b|\byy[/.-]M/, onlyIfUnknown: true,
    change: '`yy` reads 85 as 2085, where it was 1985'
  },
  {
    value: 'add_months', since: 3, words: 'add_months ADD_MONTHS', pattern: /\badd_months\(/i,
    change: 'a month after 28 February is 28 March, where it was 31 March'
  },
  {
    value: 'timestamps against dates', since: 3, words: 'filter where WHERE', pattern: /(?:>|<=)\s*["']\d{4}-\d\d-\d\d["']/,
    change: 'a timestamp at midnight equals the text of its date, where it was greater'
  },
  {
    value: 'stddev', since: 3.1, words: 'stddev STDDEV stddev_samp variance var_samp', pattern: /\b(?:stddev(?:_samp)?|variance|var_samp)\(/i,
    change: 'the deviation of a single row is NULL, where it was NaN'
  },
  {
    value: 'generated column names', since: 3.2, words: 'CAST', pattern: /["'`]\w*\(CAST\([^"'`]* AS [A-Z]+\)[^"'`]*\)["'`]/,
    change: 'a cast that Spark adds is no part of a column\'s name, so give the column an alias'
  },
  {
    value: 'split', since: 3.4, words: 'split SPLIT', pattern: /\bsplit\([^,\n]{1,200},\s*(?:''|"")\s*\)/i,
    change: 'a split at the empty pattern has no empty text at its end'
  },
  {
    value: 'structs as text', since: 3.1, words: 'struct STRUCT named_struct', pattern: /\bstruct\((?:[^()]|\([^()]*\))*\)(?:\.cast\(\s*(?:["']string|StringType)|\s+as\s+string\b)|\bnamed_struct\([^()]*\)\s+as\s+string\b/i,
    change: 'a struct that is cast to text has braces, where it had square brackets'
  },
  {
    value: 'numbers with exponents', since: 3, words: 'select SELECT', pattern: /\bselect\s[^"'`;]{0,2000}?(?<![\w.])\d+(?:\.\d+)?e-?\d+\b/i,
    change: 'SQL reads `1E2` as a double, where it was a decimal'
  },
  // Whether these fail depends on the data or on the plan, so no finding could be sure.
  {
    value: 'self-joins', since: 3, words: 'join', pattern: /\b(\w+)\.join\(\s*\1\b(?!\.(?:alias|as)\b)(?:[^(),]|\([^()]*\))*,[^)]{0,500}?\b\1[.[(]/,
    change: 'a column that could be from either side of a self-join raises an error, so give each side an alias'
  },
  {
    value: 'duplicate map keys', since: 3, words: 'create_map map_concat map_from_arrays map_from_entries str_to_map', pattern: /\b(?:create_map|map_concat|map_from_(?:arrays|entries)|str_to_map)\(/,
    change: 'a key that a map gets twice raises an error'
  },
  {
    value: 'inserts', since: 3, words: 'insertInto insert INSERT', pattern: /\.insertInto\(|\binsert\s+(?:into|overwrite)\b/i,
    change: 'text that is inserted into a column of numbers raises an error, where it was cast'
  },
  {
    value: 'empty text in JSON', since: 3, words: 'json from_json', pattern: /\bfrom_json\(|\.schema\([^()]*\)[\s\\]*\.json\(|\.json\([^()]*\bschema\b/,
    change: '`""` for a number makes a record malformed, where it was NULL'
  }
];

function* fromTable(analysis: Analysis): Iterable<NeedReport> {
  for (const { value, since, words, pattern, change, onlyIfUnknown } of NOTES) {
    const crossed = crosses(analysis, since);
    if (crossed === 'no' || (onlyIfUnknown && crossed === 'yes')) {
      continue;
    }
    const release = `Spark ${since.toFixed(1)}`;
    const doubt =
      crossed === 'maybe'
        ? ` That matters only if this code ran on an older one.`
        : '';
    for (const cell of analysis.cellsWith(...wordSet(words))) {
      const { source } = cell;
      const found = pattern.exec(source);
      const before = found
        ? source.slice(lineStart(source, found.index), found.index)
        : '';
      if (
        found &&
        (cell.language !== 'python' || analysis.ranOnSpark(cell)) &&
        !/^\s*(#|\/\/|--)/.test(before)
      ) {
        const range = {
          start: found.index,
          end: found.index + found[0].length
        };
        yield {
          kind: 'note',
          value,
          cell,
          range,
          message: `Since ${release}, ${change}.${doubt}`
        };
      }
    }
  }
}

/** What has a fix only where the code is known to be for Spark 2. */
function* fromRules(analysis: Analysis): Iterable<NeedReport> {
  const crossed = crosses(analysis, 3);
  const advice = 'If this code is for Spark 2, name that version to get a fix.';
  for (const row of crossed === 'maybe' ? unsortedRows(analysis) : []) {
    const message = `Spark 2 sorted these fields by name, and later Sparks keep their order, so values may swap columns. ${advice}`;
    yield {
      kind: 'note',
      value: 'the order of Row fields',
      ...at(row),
      message
    };
  }
  for (const row of crossed === 'no' ? [] : twoWayRows(analysis)) {
    yield {
      kind: 'note',
      value: 'Row fields without their schema',
      ...at(row),
      message:
        "These fields are in a schema's order. Wherever the row is used without that schema, Spark 2 sorted them by name, and later Sparks do not."
    };
  }
  const mayDiffer = crossed !== 'yes' && crosses(analysis, 3.4) !== 'no';
  for (const read of mayDiffer ? inferringReads(analysis) : []) {
    const message = `A column of dates is now inferred as dates. Spark 2 made timestamps of it, and Spark 3.1 text. ${crossed === 'maybe' ? advice : ''}`;
    yield {
      kind: 'note',
      value: 'dates in CSV files',
      ...at(read),
      message: message.trim()
    };
  }
}

export function* versionNotes(analysis: Analysis): Iterable<NeedReport> {
  const {
    origin,
    options,
    cells: [cell]
  } = analysis;
  if (
    !MOVING.when({ isOld: origin !== null, options }) &&
    !fromOurComment(analysis)
  ) {
    return;
  }
  const { version, source } = oldSpark(analysis);
  if (origin && cell && source === 'inferred') {
    const range = { start: 0, end: 0 };
    yield {
      kind: 'note',
      value: `Spark ${version}`,
      cell,
      range,
      message: describeOldSpark(analysis)
    };
  }
  yield* fromTable(analysis);
  yield* fromRules(analysis);
}
