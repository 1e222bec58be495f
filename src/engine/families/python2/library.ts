/** Built-ins, methods and modules that Python 3 renamed. */
import { namesIn } from '../../semantic/names';
import { asCall } from '../../syntax/calls';
import { callsIn } from '../../syntax/cell-index';
import type { Code } from '../../syntax/code';
import { standsAlone } from '../../syntax/text';
import { put, type Change } from './change';

export const RENAMED_BUILTINS: ReadonlyMap<string, string> = new Map([
  ['xrange', 'range'],
  ['unicode', 'str'],
  ['basestring', 'str'],
  ['unichr', 'chr'],
  ['long', 'int'],
  ['raw_input', 'input']
]);

export const RENAMED_METHODS: ReadonlyMap<string, string> = new Map([
  ['iteritems', 'items'],
  ['iterkeys', 'keys'],
  ['itervalues', 'values'],
  ['has_key', '__contains__']
]);

export const RENAMED_MODULES: ReadonlyMap<string, string> = new Map([
  ['cPickle', 'pickle'],
  ['cStringIO', 'io'],
  ['StringIO', 'io'],
  ['ConfigParser', 'configparser'],
  ['Queue', 'queue'],
  ['httplib', 'http.client'],
  ['urllib2', 'urllib.request'],
  ['urlparse', 'urllib.parse']
]);

const RENAMED_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['sys.maxint', 'sys.maxsize'],
  ['string.letters', 'string.ascii_letters'],
  ['string.lowercase', 'string.ascii_lowercase'],
  ['string.uppercase', 'string.ascii_uppercase'],
  ['itertools.izip', 'zip'],
  ['itertools.imap', 'map'],
  ['itertools.ifilter', 'filter'],
  ...['quote', 'quote_plus', 'unquote', 'urlencode'].map(
    name => [`urllib.${name}`, `urllib.parse.${name}`] as const
  ),
  ...['urlopen', 'urlretrieve'].map(
    name => [`urllib.${name}`, `urllib.request.${name}`] as const
  )
]);

function builtinChanges(code: Code): Change[] {
  return namesIn(code).flatMap(({ name, kind, node }): Change[] => {
    const modern = RENAMED_BUILTINS.get(name);
    if (!modern || !node || kind !== 'read') {
      return [];
    }
    return [
      {
        range: node,
        what: name,
        edits: [put(node, modern)],
        provesPython2: true,
        builtin: name
      }
    ];
  });
}

function methodChanges(code: Code): Change[] {
  return callsIn(code, [...RENAMED_METHODS.keys()]).flatMap(call => {
    const { node, name, nameNode, receiver } = call;
    if (!receiver) {
      return [];
    }
    const [key] = call.arguments;
    const isSimple = [receiver, key].every(part =>
      ['identifier', 'string'].includes(part?.type)
    );
    const standsFree = [
      'if_statement',
      'elif_clause',
      'while_statement',
      'not_operator',
      'boolean_operator',
      'assignment',
      'argument_list'
    ].includes(node.parent?.type ?? '');
    const test = `${key?.text} in ${receiver.text}`;
    const edit =
      name === 'has_key' && isSimple
        ? put(node, standsFree ? test : `(${test})`)
        : put(nameNode, RENAMED_METHODS.get(name) ?? name);
    // pandas had `iteritems` under Python 3 too.
    return [
      {
        range: nameNode,
        what: name,
        edits: [edit],
        provesPython2: name !== 'iteritems'
      }
    ];
  });
}

function moduleChanges({ tree }: Code): Change[] {
  return (tree?.root.findAll('dotted_name') ?? []).flatMap(node => {
    const modern = RENAMED_MODULES.get(node.text);
    const isPlain = node.parent?.type === 'import_statement';
    const isModule =
      isPlain ||
      node.field === 'module_name' ||
      node.parent?.parent?.type === 'import_statement';
    // An import under `try` is code that already runs on both.
    if (!modern || !isModule || node.closest('try_statement', 'if_statement')) {
      return [];
    }
    const edits = [put(node, isPlain ? `${modern} as ${node.text}` : modern)];
    return [
      {
        range: node,
        what: node.text,
        edits,
        provesPython2: true
      }
    ];
  });
}

function memberChanges({ tree, source }: Code): Change[] {
  return (
    tree?.root.findAll(
      'attribute',
      'import_from_statement',
      'expression_statement'
    ) ?? []
  ).flatMap((node): Change[] => {
    const change = (what: string, text: string): Change[] => [
      { range: node, what, edits: [put(node, text)], provesPython2: true }
    ];
    if (node.type === 'expression_statement') {
      const callee = asCall(node.parts[0])?.name;
      const setsEncoding =
        callee === 'setdefaultencoding' ||
        (callee === 'reload' && node.text === 'reload(sys)');
      return setsEncoding
        ? change(
            callee,
            node.parent === tree?.root && standsAlone(source, node)
              ? `# ${node.text}`
              : 'pass'
          )
        : [];
    }
    const [owner, member, more] = node.parts;
    const name =
      owner.children.length < 2 && !more ? `${owner.text}.${member?.text}` : '';
    const modern = RENAMED_MEMBERS.get(name);
    if (!modern || node.type === 'attribute') {
      return modern ? change(name, modern) : [];
    }
    const path = modern.split('.');
    const last = path.pop();
    return change(
      name,
      `from ${path.join('.') || 'builtins'} import ${last}${last === member.text ? '' : ` as ${member.text}`}`
    );
  });
}

export function libraryChanges(code: Code): Change[] {
  return [
    ...builtinChanges(code),
    ...methodChanges(code),
    ...moduleChanges(code),
    ...memberChanges(code)
  ];
}
