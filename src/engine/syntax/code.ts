import { append, remember } from './collections';
import {
  maskMagics,
  NO_HEAD,
  readHead,
  readLeadingMagics,
  readLineMagics,
  type Head,
  type Magic
} from './magics';
import type { Parsers } from './parsers';
import type { SyntaxTree } from './tree';
import { readWords, WordIndex, type Words } from './words';

export type Language = 'python' | 'scala' | 'r';

/** A cell's text as code. Nothing is parsed until it is asked for, and nothing twice. */
export class Code {
  constructor(
    readonly source: string,
    /** Null where the body is not code that we read: SQL, JSON, `%%bash`. */
    readonly language: Language | null,
    readonly bodyStart: number,
    private readonly _parsers: Parsers
  ) {}

  /** The magics after the head. */
  get lineMagics(): readonly Magic[] {
    return (this._lineMagics ??= this._readMagics());
  }

  get words(): Words {
    return (this._words ??= readWords(this.source));
  }

  /** Null for a language with no grammar. Magics stand in it as the number 0. */
  get tree(): SyntaxTree | null {
    if (this.language !== 'python' && this.language !== 'scala') {
      return null;
    }
    return (this._tree ??= this._parsers.parse(
      this.language,
      this.source,
      this._mask(this.lineMagics)
    ));
  }

  /** Keeps what `compute` finds for as long as the text is unchanged. */
  memo<T>(compute: (code: Code) => T): T {
    return remember(this._memos, compute, this);
  }

  private _mask(magics: readonly Magic[]): string {
    const masked = maskMagics(this.source, this.bodyStart, magics);
    // Scala's grammar does not know that `$` can be an interpolator, as in `$"column"`.
    return this.language === 'scala' ? masked.replaceAll('$"', 's"') : masked;
  }

  private _readMagics(): Magic[] {
    const { source, bodyStart, language } = this;
    if (
      !language ||
      !['%', '!', '?'].some(mark => source.includes(mark, bodyStart))
    ) {
      return [];
    }
    if (language === 'python') {
      return readLineMagics(source, bodyStart);
    }
    const magics = readLeadingMagics(source, bodyStart);
    if (language === 'r' || magics.length === 0) {
      return magics;
    }
    const prose = this._parsers
      .parse(language, source, this._mask([]))
      .root.findAll('string', 'interpolated_string', 'block_comment');
    return magics.filter(
      ({ start }) => !prose.some(node => node.start < start && start < node.end)
    );
  }

  private _lineMagics?: readonly Magic[];
  private _words?: Words;
  private _tree?: SyntaxTree;
  private readonly _memos = new Map<unknown, unknown>();
}

function headOf({ source }: Code): Head {
  return readHead(source);
}

function findFit(
  codes: readonly Code[] | undefined,
  language: Language | null,
  bodyStart: number
): Code | undefined {
  return codes?.find(
    code => code.language === language && code.bodyStart === bodyStart
  );
}

/** Hands `Code` on from one scan to the next, and forgets what the next does not ask for. */
export class CodeCache {
  /** It may also hold code that is gone, and starts afresh when that is most of it. */
  readonly words: WordIndex<Code>;

  constructor(
    private readonly _parsers: Parsers,
    previous?: CodeCache
  ) {
    this._inherited = previous?._used;
    this.words =
      previous && previous.words.size <= 2 * previous._used.size
        ? previous.words
        : new WordIndex();
  }

  get(source: string, language: Language | null, bodyStart: number): Code {
    const used = this._used.get(source);
    let code = findFit(used, language, bodyStart);
    if (!code) {
      code =
        findFit(this._inherited?.get(source), language, bodyStart) ??
        new Code(source, language, bodyStart, this._parsers);
      append(this._used, source, code);
    }
    return code;
  }

  head(source: string): Head {
    return source.includes('%')
      ? this.get(source, null, 0).memo(headOf)
      : NO_HEAD;
  }

  private readonly _used = new Map<string, Code[]>();
  private readonly _inherited?: ReadonlyMap<string, Code[]>;
}
