import type { Cell } from '../../../core/cell';
import { linksOf, type Segment } from '../../../semantic/chains';
import { importedPath } from '../../../semantic/name-use';
import type { Project } from '../../../semantic/project';
import { traceString } from '../../../semantic/values';
import { asCall, asMember, type Call } from '../../../syntax/calls';
import { withoutParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { OLD_CLASS, OLD_MEMBERS, oldMemberFor, type NewOption } from './names';
import { asAlias, type Alias } from './options-class';

/** One thing that a chain tells its reader or writer. */
export interface Setting {
  readonly cell: Cell;
  readonly link: Call;
  /**
   * `option` has an equivalent and `lost` is an old option with none. `other` is
   * what we do not know: a call of Spark's own, or a key that may be anything.
   */
  readonly kind: 'format' | 'id' | 'option' | 'lost' | 'other';
  /** Its key as written, or the call's name. Never a value, which may be a secret. */
  readonly name: string;
  readonly value?: SyntaxNode;
  /** The first argument of `.option(…)`. */
  readonly key?: SyntaxNode;
  readonly equivalent?: NewOption;
  /** What the key is a member of: null where we cannot tell. */
  readonly alias?: Alias | null;
  /** As a call of its own, without the dot. */
  readonly code: string;
}

type Meaning = Pick<Setting, 'kind' | 'name' | 'equivalent' | 'alias'>;

/** What each expression in one segment stands for: the same text is traced once. */
type Aliases = Map<string, Alias | undefined>;

/** The `owner.name` of a key: called in Python, and maybe in Scala. */
function keyMember(key: SyntaxNode): ReturnType<typeof asMember> {
  const inner = withoutParentheses(key);
  const call = asCall(inner);
  return asMember(
    call?.argumentList.parts.length === 0 ? inner.child('function') : inner
  );
}

function meaningOfName(name: string): Meaning {
  const old = oldMemberFor(name);
  const equivalent = old && OLD_MEMBERS.get(old);
  return equivalent
    ? { kind: 'option', name, equivalent }
    : { kind: old ? 'lost' : 'other', name };
}

function meaningOfKey(
  project: Project,
  cell: Cell,
  key: SyntaxNode,
  aliases: Aliases
): Meaning {
  const member = keyMember(key);
  if (member && !aliases.has(member.receiver.text)) {
    aliases.set(
      member.receiver.text,
      asAlias(project, { cell, node: member.receiver })
    );
  }
  const alias = member && aliases.get(member.receiver.text);
  if (member && alias) {
    const { kind, name, equivalent } = meaningOfName(member.nameNode.text);
    return { kind: kind === 'other' ? 'lost' : kind, name, equivalent, alias };
  }
  const text = traceString(project, { cell, node: key })?.value;
  if (text !== undefined) {
    return meaningOfName(text);
  }
  // The class was passed in, or Scala imported its members: the name says enough.
  const isImported = (): boolean =>
    cell.language === 'scala' &&
    project
      .variableAt({ cell, node: key })
      .writes.every(({ use }) => importedPath(use)?.includes(OLD_CLASS)) &&
    project.cells.some(
      other =>
        project.moduleOf(other) === project.moduleOf(cell) &&
        other.imports.some(({ text }) => text.includes(OLD_CLASS))
    );
  const name = member?.nameNode.text ?? key.text;
  return OLD_MEMBERS.has(name) && (member || isImported())
    ? { ...meaningOfName(name), alias: null }
    : { kind: 'other', name: key.type === 'identifier' ? name : 'option(…)' };
}

/** What `load` and `save` take by position, and then by keyword. */
const FINISHER_PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  load: ['path', 'format', 'schema'],
  save: ['path', 'format', 'mode', 'partitionBy']
};

function newSetting(
  cell: Cell,
  link: Call,
  { kind, name, equivalent, alias }: Meaning,
  code: string,
  value?: SyntaxNode,
  key?: SyntaxNode
): Setting {
  return { cell, link, kind, name, equivalent, alias, code, value, key };
}

/** The settings in the arguments of `load`, `save` or Python's `options`. */
function argumentSettings(cell: Cell, link: Call): Setting[] {
  const parameters = FINISHER_PARAMETERS[link.name] ?? [];
  return link.argumentList.parts.map((argument, index) => {
    if (argument.type === 'dictionary_splat') {
      return newSetting(
        cell,
        link,
        { kind: 'other', name: 'options(…)' },
        `options(${argument.text})`
      );
    }
    const [keyword, value = argument] =
      argument.type === 'keyword_argument' ? argument.parts : [];
    const name =
      keyword?.text ??
      (cell.language === 'python' ? parameters[index] : undefined) ??
      'path';
    const kind =
      name === 'path' ? 'id' : name === 'format' ? 'format' : 'other';
    return parameters.includes(name)
      ? newSetting(cell, link, { kind, name }, `${name}(${value.text})`, value)
      : newSetting(
          cell,
          link,
          meaningOfName(name),
          `option("${name}", ${value.text})`,
          value
        );
  });
}

function linkSettings(
  project: Project,
  cell: Cell,
  link: Call,
  aliases: Aliases
): Setting[] {
  const { name, arguments: positional, keywords } = link;
  const takesKeywords =
    name === 'options' &&
    cell.language === 'python' &&
    positional.every(({ type }) => type === 'dictionary_splat');
  if (name in FINISHER_PARAMETERS || takesKeywords) {
    return argumentSettings(cell, link);
  }
  const code = name + link.argumentList.text;
  if (name === 'format') {
    return [
      newSetting(
        cell,
        link,
        { kind: 'format', name },
        code,
        positional[0] ?? keywords.get('source')
      )
    ];
  }
  const key = positional[0] ?? keywords.get('key');
  const value = positional[1] ?? keywords.get('value');
  if (name !== 'option' || !key || !value) {
    return [
      newSetting(
        cell,
        link,
        {
          kind: 'other',
          name: name.startsWith('option') ? `${name}(…)` : name
        },
        code
      )
    ];
  }
  const meaning = meaningOfKey(project, cell, key, aliases);
  // The alias is about to go, so a comment must not need it.
  const spelt =
    meaning.alias === undefined
      ? code
      : `option("${meaning.name}", ${value.text})`;
  return [newSetting(cell, link, meaning, spelt, value, key)];
}

export function settingsOf(project: Project, segment: Segment): Setting[] {
  const aliases: Aliases = new Map();
  return linksOf(segment).flatMap(link =>
    linkSettings(project, segment.cell, link, aliases)
  );
}
