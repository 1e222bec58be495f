import type { Side } from '../../../core/cell';
import type { Language } from '../../../core/document';
import type { DialectName } from '../../../core/record';
import type { Magic } from '../../../syntax/magics';

/** What a magic is for. `code` sends its body to Spark; `admin` looks after Livy sessions. */
export type MagicKind =
  | 'local'
  | 'sql'
  | 'code'
  | 'send'
  | 'show'
  | 'configure'
  | 'start'
  | 'stop'
  | 'admin'
  | 'unsupported';

/** The process that code ran in, and its language: null for SQL, JSON and the like. */
export type Placement = readonly [Side, Language | null];

/** What is special about a dialect's magic that starts a session. */
export interface SessionStart {
  /** What goes with the magic, for the review message. */
  readonly difference: string;
  /** The session's language, where the magic chooses one. */
  language(magic: Magic): Language | undefined;
  /** The Spark properties that its flags set. Present where the magic also takes such properties as its body. */
  properties?(magic: Magic): [property: string, value: string][];
}

/** One way in which a notebook sent code to Spark. Notebooks mix them, so each magic is asked of all. */
export interface Dialect {
  readonly name: DialectName;
  /** Texts, one of which stands in every magic that `isEvidence` accepts. */
  readonly signs: readonly string[];
  /** Its magic whose first word is a command, as in `%spark add`. */
  readonly command?: string;
  readonly start?: SessionStart;
  /** Set where it is not sparkmagic, and so took no defaults from that `config.json`. */
  readonly hasOwnConfig?: boolean;
  /** Whether the magic, met on a plain kernel, shows that the notebook was written for this dialect. */
  isEvidence(magic: Magic): boolean;
  /** Undefined for a magic that is not this dialect's. */
  kindOf(magic: Magic): MagicKind | undefined;
  /** Where the body of one of its magics ran; undefined if the magic does not decide that. */
  place(
    magic: Magic,
    sessionLanguage: (session: string) => Language
  ): Placement | undefined;
}
