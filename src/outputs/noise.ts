// What a run shows about itself, and not about its results.

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})$`);
}

const SPARKMAGIC_LINE = anyOf(
  /Starting (Spark application|Livy Session)/,
  /\w+(Session|Context) available as '\w+'\./,
  /Creating \w+Context as '\w+'/,
  /Successfully passed '.*' as '.*' to Spark kernel/,
  /(Added|Cleaned up) endpoint \S+/,
  /Cleaning up livy sessions on exit is enabled/,
  /No logs yet\./,
  /Info for running Spark:/,
  / {4}Sessions:| {4}Session configs:/,
  / +Name: \S+\tSession id: .*/,
  /\t(Spark UI|Driver Log): .*/,
  /The \S+ extension is already loaded\. To reload it, use:| {2}%reload_ext \S+/
);

const LOG_LINE = anyOf(
  /\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d (INFO|WARN|ERROR|DEBUG) [\w.$]+: .*/,
  /Setting default log level to "\w+"\./,
  /To adjust logging level use sc\.setLogLevel.*/,
  /Using Spark's default log4j profile: .*/,
  /Setting Spark log level to "\w+"\./,
  /WARNING: (Using incubator modules|An illegal reflective|Illegal reflective).*/,
  /Picked up _?JAVA_\w*OPTIONS: .*/,
  /(\[Stage \d+:[=> ]*\(\d+ \+ -?\d+\) \/ \d+\])+/,
  /.*\d+%\|.*\| *[\d.]+\w?\/[\d.]+\w? \[\d\d:.*\]/,
  /warning: (there (was|were) )?\w+ (deprecation|feature).*/
);

const MAGIC_TIMING = anyOf(
  /CPU times: .*/,
  /Wall time: .*/,
  /Time taken: \d+ ms/,
  /.* per loop \(mean ± std\. dev\. of .*\)/,
  /\d+ loops?, best of \d+: .* per loop/
);

/** Only Scala's shells print these. */
const DECLARATION = anyOf(
  /import \w+(\.\w+)*\.(\w+|\{.*\})/,
  /defined (class|object|trait|function|type( alias)?) \w+/
);

/** The value of a call that draws. */
const PLOT_HANDLE = anyOf(
  /(array\()?[[ ]*<(matplotlib\.|seaborn\.|Axes(Subplot)?:|BarContainer ).*/,
  /<Figure size \S+ with \d+ Axes>/
);

const NOISE_LINES = [
  SPARKMAGIC_LINE,
  LOG_LINE,
  MAGIC_TIMING,
  DECLARATION,
  PLOT_HANDLE
];

/** Python's warning, and the line of code that it quotes. */
const WARNING =
  /^\S+:\d+: \w*Warning:(?: ?\n\n.*|.*)(?:\n {2}(?=\S).*(?:[(=]|warn).*)?$/gm;

const READS_CLOCK =
  /\b(time|timeit|default_timer|perf_counter|monotonic|(utc)?now|nanoTime|currentTimeMillis)\(|\bCalendar\.getInstance/;

const OWN_TIMING =
  /^((?:time (?:taken|elapsed)|elapsed|took|(?:execution|run|running) ?time)\D*)[\d:.]+( ?(?:[mµn]?s|sec(?:ond)?s?|min(?:ute)?s?))?\.?$/i;

const IDENTITIES: readonly (readonly [RegExp, string])[] = [
  [/(<[\w.<>]+)(?: object| instance)? at 0x[\da-f]+>/gi, '$1>'],
  [/ at 0x[\da-f]+>/gi, '>'],
  [/\b((?:[a-z]\w*\.){2,}[A-Z][\w$]*)@[\da-f]{1,8}\b(?![.@])/g, '$1'],
  [/RDD\[\d+\] at (\w+) at \S+:\d+/g, 'RDD at $1']
];

const PROGRESS_WIDGET =
  /^(VBox\(\)$|(HBox\(children=\()?(Float|Int)Progress\(|MagicsControllerWidget\(|StatementMeta\(| *\d+%\||\d+it \[)/;

const SESSION_HTML =
  /^\s*(Current session configs:|No active sessions\.|<table>\s*<tr>\s*<th>(ID<\/th><th>YARN Application ID|Magic<\/th>\s*<th>Example)<)/;

/** sparkmagic and IPython report these on standard error, and not as an error. */
const FAILURE =
  /^(An (internal )?error was encountered[:.]|The code failed because of a fatal error|Could not parse JSON object|A session has already been started|Interrupted by user|UsageError: |<console>:\d+: error)/m;

/** The text as a terminal leaves it: no colours, and no lines that were written over. */
export function withoutControls(text: string): string {
  return (
    text
      // eslint-disable-next-line no-control-regex
      .replace(/\x1b\[[\d;?]*[A-Za-z]/g, '')
      .split('\n')
      .map(line => line.split('\r').findLast(part => part !== '') ?? '')
      .join('\n')
  );
}

export function linesWithoutNoise(text: string): string[] {
  return withoutControls(text)
    .replace(WARNING, '')
    .split('\n')
    .filter(line => !NOISE_LINES.some(noise => noise.test(line.trimEnd())));
}

/** "Took 5 minutes" can be a result, so it is a timing only under code that reads a clock. */
export function withoutIdentities(line: string, source: string): string {
  const timing = OWN_TIMING.exec(line);
  if (timing && READS_CLOCK.test(source)) {
    return timing[1];
  }
  return IDENTITIES.reduce(
    (text, [pattern, kept]) => text.replace(pattern, kept),
    line
  );
}

export function isNoiseDisplay(plain: string, html: string): boolean {
  return PROGRESS_WIDGET.test(plain) || SESSION_HTML.test(html);
}

/** EMR's progress monitor fails in a thread of its own, and the cell is none the worse. */
export function isNoiseStream(text: string): boolean {
  return text.startsWith('Exception in thread cell_monitor');
}

/** The message of a failure that was printed to standard error. */
export function printedFailure(stderr: string): string | undefined {
  const found = FAILURE.exec(stderr);
  return found
    ? stderr.slice(found.index).replace(/^An error was encountered:\s*/, '')
    : undefined;
}
