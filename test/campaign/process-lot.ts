// Seeded lots through the real command line and serial port, for kill -9 and a full disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { readPartFile } from '../../firmware-bridge/bench/part-file.js';
import { packagePath } from '../../firmware-bridge/package-root.js';
import { documentText } from '../../shared/text/document.js';
import { Dice } from './dice.js';
import type { PartHistory, Run } from './judge.js';
import { readLedger } from './read-ledger.js';
import { withServedBench } from './served-bench.js';
import { seededTarget } from './target.js';

/** What goes wrong in one run of the command. */
export interface Mishap {
  /** Killed this long after standard error shows `cue`. */
  kill?: { cue: string; afterMs: number };
  /** A command that starts the program, such as a shell that sets a limit. */
  wrapper?: string[];
  /** Called when the process has ended. */
  mend?: () => void;
}

export interface ProcessLotOptions {
  seed: number;
  parts: number;
  /** An empty folder for the job and the parts. */
  folder: string;
  home: string;
  kind: string;
  mishap: (dice: Dice) => Mishap;
}

const CUES = [
  'Virtual bench',
  'Blank check',
  'Program',
  'Program',
  'Verify at 6 V',
  'Verify at 2.7 V',
  'ID and CONFIG',
  'ID and CONFIG',
];

export function seededKill(dice: Dice): Mishap {
  return { kill: { cue: dice.pick(CUES), afterMs: dice.between(0, 120) } };
}

/** Resolves to what it printed. */
async function burn(args: string[], home: string, { kill, wrapper = [] }: Mishap): Promise<string> {
  const [command, ...rest] = [
    ...wrapper,
    process.execPath,
    packagePath('bin', 'gmsprog.js'),
    'burn',
    ...args,
  ];
  const child = spawn(command, rest, { env: { ...process.env, GMSPROG_HOME: home } });
  const output = { stdout: '', stderr: '' };
  let timer: NodeJS.Timeout | undefined;
  child.stdout.on('data', (text: Buffer) => (output.stdout += text.toString()));
  child.stderr.on('data', (text: Buffer) => {
    output.stderr += text.toString();
    if (kill && output.stderr.includes(kill.cue))
      timer ??= setTimeout(() => child.kill('SIGKILL'), kill.afterMs);
  });
  await once(child, 'close');
  clearTimeout(timer);
  return output.stdout;
}

export async function runProcessLot({
  seed,
  parts: count,
  folder,
  home,
  kind,
  mishap,
}: ProcessLotOptions): Promise<Run> {
  const dice = new Dice(seed);
  const target = seededTarget(dice);
  const job = path.join(folder, 'campaign.job');
  fs.writeFileSync(job, documentText(target.job));

  async function trial(
    history: PartHistory,
    file: string,
    flags: string[],
    trouble: Mishap,
  ): Promise<void> {
    const [before, earlier] = [readPartFile(file), readLedger(home).length];
    const args = ['--job', job, '--unqualified', '--yes', '--json', ...flags];
    const { result: printed, state } = await withServedBench(file, (port) =>
      burn([...args, '--port', port], home, trouble),
    );
    trouble.mend?.();
    const rows = readLedger(home);
    const said = (printed === '' ? {} : JSON.parse(printed)) as Partial<(typeof rows)[number]>;
    const told = said.verdict
      ? (said as (typeof rows)[number])
      : rows.slice(0, rows.length - earlier).at(0);
    const { part: after, vddVolts, vppVolts, breaches } = state;
    history.trials.push({ before, after, told, rails: { vddVolts, vppVolts }, breaches });
  }

  const parts: PartHistory[] = [];
  while (parts.length < count) {
    const history: PartHistory = { kind, faults: [], healthy: true, trials: [] };
    const file = path.join(folder, `part-${parts.push(history)}.json`);
    readLedger(home);
    await trial(history, file, [], mishap(dice));
    if (history.trials[0].told?.verdict !== 'pass') await trial(history, file, ['--resume'], {});
  }
  return { target, parts, ledger: readLedger(home) };
}
