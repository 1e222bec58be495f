import type { Range } from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';

/** One use of a global name. Attributes, keyword arguments and a function's own variables are none. */
export interface NameUse extends Range {
  /** For a `star` import, the module. */
  readonly name: string;
  /** `declare` is Python's `global`. */
  readonly kind: 'read' | 'write' | 'delete' | 'declare' | 'star';
  /** Absent for a name on a magic line. */
  readonly node?: SyntaxNode;
  /** Inside a function, so it happens whenever that is called. */
  readonly deferred?: boolean;
  /** Inside a branch or a loop, so it may not happen. */
  readonly conditional?: boolean;
  /** Named in a string, which no rename reaches. */
  readonly inText?: boolean;
  /** Equal for writes that bind the same thing, such as one import made twice. */
  readonly value?: string;
}

/** The dotted path of what a write binds, if it is an import. */
export function importedPath({ value }: NameUse): string | undefined {
  return value?.startsWith('import ')
    ? value.slice('import '.length)
    : undefined;
}
