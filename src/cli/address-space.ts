// V8 reserves 10 GB of addresses for a WebAssembly memory, which `ulimit -v` may forbid.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { constants } from 'node:os';

/** Checks bounds in code, which is slower but needs no such reserve. Node reads it only at launch. */
const FLAG = '--disable-wasm-trap-handler';

/** In bytes. Only Linux enforces one. */
export function addressSpaceLimit(): number {
  try {
    const limits = fs.readFileSync('/proc/self/limits', 'utf8');
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function mustRelaunch(): boolean {
  return (
    addressSpaceLimit() < Infinity &&
    !process.execArgv.includes(FLAG) &&
    process.allowedNodeEnvironmentFlags.has(FLAG)
  );
}

/** Runs this same command in a Node that fits the limit, and gives its exit status. */
export async function relaunch(): Promise<number> {
  const child = spawn(
    process.execPath,
    [FLAG, ...process.execArgv, ...process.argv.slice(1)],
    { stdio: 'inherit' }
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => child.kill(signal));
  }
  const [status, signal] = (await once(child, 'exit')) as [
    number | null,
    NodeJS.Signals
  ];
  return status ?? 128 + constants.signals[signal];
}
