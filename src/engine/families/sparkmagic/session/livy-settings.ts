/** Turns the settings of a Livy session into those of a `SparkSession` builder. */
import { pythonString } from '../../../../snippets/literals';
import type { Analysis } from '../../../core/analysis';
import { namesIn } from '../../../semantic/names';
import { asCall } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { isName } from '../../../syntax/magics';
import { HOLE, readTemplate } from '../../../syntax/template';
import { listNames } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { commandDialect } from '../dialects';
import type { MagicUse } from '../magics/magic-uses';
import { isOverride } from './overrides';

const PROPERTIES = new Map([
  ['driverMemory', 'spark.driver.memory'],
  ['driverCores', 'spark.driver.cores'],
  ['executorMemory', 'spark.executor.memory'],
  ['executorCores', 'spark.executor.cores'],
  ['numExecutors', 'spark.executor.instances'],
  ['jars', 'spark.jars'],
  ['pyFiles', 'spark.submit.pyFiles'],
  ['files', 'spark.files'],
  ['archives', 'spark.archives'],
  ['queue', 'spark.yarn.queue']
]);
const LISTS = ['jars', 'pyFiles', 'files', 'archives'];

/** Opens the comment that keeps a setting. Needs are read back from it. */
export const NOT_CARRIED = 'Not carried over: ';

export interface LivySettings {
  /** Code, as are the values of `config`. */
  appName?: string;
  readonly config: Map<string, string>;
  /** Lines to keep as comments: the user's own, and settings with no equivalent. */
  readonly comments: string[];
  readonly differences: string[];
}

/** Gives the code for a setting's value, or undefined if it is no plain value. `path` leads to it. */
type Renderer = (
  node: SyntaxNode,
  path: readonly string[]
) => string | undefined;

function scalarText(node: SyntaxNode): string | undefined {
  if (['integer', 'float', 'unary_operator'].includes(node.type)) {
    return node.text;
  }
  if (['true', 'false'].includes(node.text.toLowerCase())) {
    return node.text.toLowerCase();
  }
  if (node.type !== 'string') {
    return node.type === 'identifier' && HOLE.test(node.text)
      ? node.text
      : undefined;
  }
  try {
    return JSON.parse(node.text) as string;
  } catch {
    return stringValue(node);
  }
}

/** Text with holes, as a string or an f-string. */
function fill(text: string, holes: readonly string[]): string {
  const pieces = holes.length > 0 ? text.split(HOLE) : [text];
  if (pieces.length === 1) {
    return pythonString(text);
  }
  const filled = pieces.map((piece, index) =>
    index % 2 === 0 ? piece : holes[Number(piece)]
  );
  const escape = (piece: string): string =>
    pythonString(piece).slice(1, -1).replace(/[{}]/g, '$&$&');
  const values = filled.filter((_, index) => index % 2 === 1);
  const inline = values.every(value => value.split('.').every(isName));
  const body = filled
    .map((piece, index) =>
      index % 2 === 0 ? escape(piece) : inline ? `{${piece}}` : '{}'
    )
    .join('');
  return inline ? `f"${body}"` : `"${body}".format(${values.join(', ')})`;
}

function entriesOf(
  node: SyntaxNode | undefined
): [string, SyntaxNode][] | undefined {
  const call = asCall(node);
  if (call?.name === 'dict' && call.arguments.length === 0) {
    return [...call.keywords];
  }
  if (node?.type !== 'dictionary') {
    return undefined;
  }
  const entries: [string, SyntaxNode][] = [];
  for (const pair of node.parts) {
    const [key, value] = pair.type === 'pair' ? pair.parts : [];
    const name = key && scalarText(key);
    if (name === undefined || HOLE.test(name)) {
      return undefined;
    }
    entries.push([name, value]);
  }
  return entries;
}

function translate(
  root: SyntaxNode | undefined,
  flat: boolean,
  render: Renderer,
  settings: LivySettings
): boolean {
  const dropped: string[] = [];
  const set = (
    property: string | undefined,
    node: SyntaxNode,
    path: readonly string[]
  ): void => {
    // A kernel is its own driver, and Spark refuses to start in cluster mode.
    const isLivys =
      property?.startsWith('livy.') ||
      (property === 'spark.submit.deployMode' && scalarText(node) !== 'client');
    const code = property && !isLivys ? render(node, path) : undefined;
    if (!property || code === undefined) {
      dropped.push(path[path.length - 1]);
      settings.comments.push(
        `${NOT_CARRIED}${path.at(-1)} = ${node.text.replace(/\s+/g, ' ')}`
      );
    } else if (property === 'name') {
      settings.appName = code;
    } else {
      settings.config.set(property, code);
    }
  };

  const entries = entriesOf(root);
  const inConf = flat
    ? undefined
    : entriesOf(entries?.findLast(([key]) => key === 'conf')?.[1]);
  for (const [key, value] of entries ?? []) {
    if (key !== 'conf' || !inConf) {
      set(flat || key === 'name' ? key : PROPERTIES.get(key), value, [key]);
    }
  }
  // Livy let its own keys win over `conf`, but put the two lists of files together.
  for (const [key, value] of inConf ?? []) {
    const own = entries?.find(([name]) => PROPERTIES.get(name) === key)?.[0];
    if (!own) {
      set(key, value, ['conf', key]);
    } else if (LISTS.includes(own)) {
      const [listed, more] = [
        settings.config.get(key),
        render(value, ['conf', key])
      ];
      settings.config.set(
        key,
        [listed, more].filter(Boolean).join(' + "," + ').replaceAll('" + "', '')
      );
    } else {
      settings.comments.push(`Overridden by ${own}: ${key} = ${value.text}`);
    }
  }
  if (dropped.length > 0) {
    settings.differences.push(
      `Only the old cluster's session server knew ${listNames(dropped)}, so only a comment is kept.`
    );
  }
  return entries !== undefined;
}

function readJson(
  analysis: Analysis,
  text: string,
  holes: readonly string[],
  flat: boolean,
  settings: LivySettings
): boolean {
  // Python's grammar reads JSON, and the usual slips too: single quotes, a last comma, `True`.
  const tree = analysis.cache.get(`(${text}\n)`, 'python', 0).tree;
  const root =
    tree?.root.parts.length === 1
      ? tree.root.parts[0].parts[0]?.parts[0]
      : undefined;
  const render: Renderer = node => {
    const texts = (node.type === 'list' ? node.parts : [node]).map(scalarText);
    return texts.includes(undefined) ? undefined : fill(texts.join(','), holes);
  };
  if (!tree || tree.hasError || !translate(root, flat, render, settings)) {
    return false;
  }
  settings.comments.push(
    ...tree.root.findAll('comment').map(comment => comment.text.slice(1).trim())
  );
  try {
    JSON.parse(
      holes.length > 0 ? text.replace(new RegExp(HOLE, 'g'), '0') : text
    );
  } catch {
    settings.differences.push(
      'The body is not valid JSON, so sparkmagic ignored it; the fix applies what it plainly meant.'
    );
  }
  return true;
}

/** A dictionary that is code: what is no literal in it stays code. */
function readDictionary(node: SyntaxNode, settings: LivySettings): boolean {
  const render: Renderer = (value, path) => {
    const texts = (value.type === 'list' ? value.parts : [value]).map(
      scalarText
    );
    if (!texts.includes(undefined)) {
      return pythonString(texts.join(','));
    }
    return LISTS.includes(path[0]) ? `",".join(${value.text})` : value.text;
  };
  const conf = entriesOf(node)?.findLast(([key]) => key === 'conf');
  settings.comments.push(
    ...node.findAll('comment').map(({ text }) => text.slice(1).trim())
  );
  return (
    (!conf || entriesOf(conf[1]) !== undefined) &&
    translate(node, false, render, settings)
  );
}

/** A name that the cell sets to a dictionary, and does nothing else with. */
function readNamed(
  { cell }: MagicUse,
  name: string | undefined,
  flat: boolean,
  settings: LivySettings
): boolean {
  const uses = namesIn(cell.code).filter(use => use.name === name);
  if (uses.length !== 2 || uses[0].kind !== 'write' || uses[0].conditional) {
    return false;
  }
  const render: Renderer = (_, path) => {
    const code = name + path.map(key => `[${pythonString(key)}]`).join('');
    return LISTS.includes(path[0]) ? `",".join(${code})` : code;
  };
  return translate(
    uses[0].node?.parent?.child('right'),
    flat,
    render,
    settings
  );
}

/** A flag's value, with the variables that IPython filled in. */
function expand(text: string, holes: readonly string[]): string {
  const all = [...holes];
  const marked = text.replace(
    /\$(\w+)|\{([^{}]+)\}/g,
    (_, name, expression) => `__hole${all.push(name ?? expression) - 1}__`
  );
  return fill(marked, all);
}

function noSettings(): LivySettings {
  return { config: new Map(), comments: [], differences: [] };
}

/** What sparkmagic's `config.json` gave a session that the notebook did not configure. */
export function defaultSettings(analysis: Analysis): LivySettings | undefined {
  const text = JSON.stringify(analysis.options.sessionConfigs);
  const settings = noSettings();
  return text !== '{}' && readJson(analysis, text, [], false, settings)
    ? settings
    : undefined;
}

/** Undefined where the body cannot be understood. */
export function readSettings(
  analysis: Analysis,
  use: MagicUse
): LivySettings | undefined {
  const settings = noSettings();
  const value = use.call?.body;
  if (value && isOverride(use)) {
    const understood =
      value.type === 'identifier'
        ? readNamed(use, value.text, false, settings)
        : readDictionary(value, settings);
    return understood ? settings : undefined;
  }
  const properties = commandDialect(use.magic)?.start?.properties?.(use.magic);
  for (const [property, value] of properties ?? []) {
    settings.config.set(
      property,
      expand(value, readTemplate(use.call?.line)?.holes ?? [])
    );
  }
  const flat = properties !== undefined;
  if (use.kind === 'start' && use.body?.trim() === '') {
    return settings;
  }
  const body =
    use.body === undefined
      ? readTemplate(use.call?.body)
      : { text: use.body, holes: [] };
  const dumps = asCall(value);
  const dumped = dumps?.name === 'dumps' ? dumps.arguments[0]?.text : undefined;
  const understood = body
    ? readJson(analysis, body.text, body.holes, flat, settings)
    : readNamed(use, dumped, flat, settings);
  return understood ? settings : undefined;
}
