/** Runs Cavern's command line and the peers as whole processes, and measures them. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join('dist', 'bench');
const GNU_TIME = '/usr/bin/time';
const hasGnuTime = spawnSync(GNU_TIME, ['-f', '%M', 'true']).status === 0;

/** These would pin NumPy's BLAS to a slower kernel. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^OPENBLAS_(CORETYPE|L2_SIZE)$/.test(name)),
);

/** `megabytes` is the peak resident size, where GNU time is there to measure it. */
function measure(command: string, args: string[]) {
  const [program, ...rest] = hasGnuTime ? [GNU_TIME, '-f', '%M', command, ...args] : [command, ...args];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(program, rest, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  const megabytes = hasGnuTime ? Number(stderr.trim().split('\n').at(-1)) / 1024 : NaN;
  return { seconds, megabytes, output: JSON.parse(stdout.split('\n')[0]) };
}

export function median<T>(runs: number, run: () => T, by: (result: T) => number): T {
  return Array.from({ length: runs }, run).sort((a, b) => by(a) - by(b))[runs >> 1];
}

const cavernIn = (checkout: string, args: string[]) =>
  measure(process.execPath, [join(checkout, 'cli/cavern.cjs'), ...args, '--json']);

/** The median of several runs of `cavern ARGS --json`. */
export function cavern(args: string[], runs = 3) {
  return median(
    runs,
    () => cavernIn('.', args),
    ({ seconds }) => seconds,
  );
}

export function value(name: string, flags = '', runs = 3) {
  return cavern(['value', `examples/${name}.json`, ...flags.split(' ').filter(Boolean)], runs);
}

/** The medians in this checkout and in another, if there is one. They take turns, so that both meet the same load. */
export function against(other: string | undefined, args: string[], runs = 3) {
  const turns = Array.from({ length: runs }, () => (other ? ['.', other] : ['.']).map((each) => cavernIn(each, args)));
  return turns[0].map((_, side) => turns.map((turn) => turn[side]).sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
}

export function scratchFile(name: string, text: string) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, name), text);
  return join(FOLDER, name);
}

export function textbookPeer() {
  const python = ['/usr/bin/python3', 'python3', 'python'].find(
    (name) => spawnSync(name, ['-c', 'import numpy']).status === 0,
  );
  if (python) return measure(python, ['test/bench/peers/textbook_lsmc.py', '100000', '101']);
  console.log('The NumPy peer is not installed. On Debian: apt-get install python3-numpy libopenblas0-pthread');
  return undefined;
}

export function quantLibPeer() {
  const program = scratchFile('quantlib_storage', '');
  const source = 'test/bench/peers/quantlib_storage.cpp';
  if (spawnSync('g++', ['-O2', '-fopenmp', source, '-lQuantLib', '-o', program]).status === 0) {
    return median(
      5,
      () => measure(program, ['1', '50']),
      ({ output }) => output.seconds,
    );
  }
  console.log('The QuantLib peer is not installed. On Debian: apt-get install g++ libquantlib0-dev');
  return undefined;
}
