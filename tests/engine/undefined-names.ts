/** Reads generated notebooks as text, with nothing of the engine's, to see which names they use too early. */

const GIVEN = new Set(
  `and as class def del else except for from global if import in lambda None False True not pass return try
  val var transient new print list map range str ZeroDivisionError get_ipython self _`.split(
    /\s+/
  )
);

const DEFINITIONS = [
  /^(?:@transient )?(?:val )?(\w+) = /g,
  /\b(?:def|class|as) (\w+)/g,
  /\bimport (?:[\w.]+\.)?([\w, ]+)$/g
];

/** These belong to a session, and are of no use once it has stopped. */
const OF_SESSION = ['spark', 'sc', 'sqlContext', '$'];

function codeOf(cell: string) {
  return cell
    .replace(/^def to_pandas\w*\(.*(\n( .*)?)*/m, 'def to_pandas\n')
    .replace(/\$"\w+"/g, '$')
    .replace(/f?"""[^]*?"""|f?"[^"\n]*"|(#|\/\/).*|^%.*/gm, '')
    .replace(/= \(\n[^]*?\n\)/g, statement => statement.replace(/\n\s*/g, ''));
}

/** The names that are read before any line defines them. Cells that are still magics' are left out. */
export function undefinedNames(cells: string[], stopsForGood: boolean) {
  const defined = new Set<string>();
  const early = new Set<string>();
  for (const line of cells
    .filter(cell => !cell.startsWith('%%'))
    .flatMap(cell => codeOf(cell).split('\n'))) {
    const bound = DEFINITIONS.flatMap(pattern => [
      ...line.matchAll(pattern)
    ]).flatMap(match => match[1].split(/, | as /));
    const read = /^(from|import|def|class) /.test(line)
      ? (line.match(/(?<=^import )spark\b/) ?? [])
      : (line
          .replace(DEFINITIONS[0], '')
          .match(/(?<![\w.])([a-z_]\w*\b(?!=)|\$)/gi) ?? []);
    read
      .filter(name => !GIVEN.has(name) && !defined.has(name))
      .forEach(name => early.add(name));
    if (/\.stop\(\)/.test(line) && !stopsForGood) {
      OF_SESSION.forEach(name => defined.delete(name));
    }
    [...bound, ...(line === 'import spark.implicits._' ? ['$'] : [])].forEach(
      name => defined.add(name)
    );
  }
  return [...early].sort();
}
