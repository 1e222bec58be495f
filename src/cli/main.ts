import { isMainThread } from 'node:worker_threads';

import { mustRelaunch, relaunch } from './address-space';
import { readArguments } from './arguments';
import { UsageError } from './errors';
import { explainRule, HELP, listRules } from './help';
import { runWorker } from './pool';
import { printable, styleFor } from './report/style';
import { run } from './run';
import { verify } from './verify';
import { VERSION } from './version';

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function main(args: string[]): Promise<number> {
  if (mustRelaunch()) {
    return relaunch();
  }
  const call = readArguments(args);
  switch (call.command) {
    case 'help':
      return print(HELP);
    case 'version':
      return print(`spark-migrate ${VERSION}\n`);
    case 'rules':
      return print(listRules(styleFor(process.stdout)));
    case 'explain':
      return print(explainRule(call.rule, styleFor(process.stdout)));
    case 'verify':
      return verify(call);
    case 'scan':
      return run(call.paths, call.format, call.job);
  }
}

/** Node's own status for a crash is 1, which would read as "findings left". */
function fail(error: Error): never {
  console.error(
    error instanceof UsageError
      ? `spark-migrate: ${printable(error.message)}\nSee "spark-migrate --help".`
      : error
  );
  process.exit(2);
}

if (isMainThread) {
  process.on('uncaughtException', fail);
  // `fix | head` must still fix every file.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
      fail(error);
    }
  });
  main(process.argv.slice(2)).then(status => (process.exitCode = status), fail);
} else {
  void runWorker();
}
