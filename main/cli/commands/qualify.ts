import type { Command } from 'commander';
import type { PackageName } from '../../../shared/device/pins.js';
import { lockWorksText, QUALIFIED_SCOPES } from '../../../shared/programming/qualification-text.js';
import { findProfile } from '../../station/profiles.js';
import { qualifyStation, type QualifyReport } from '../../station/qualify-station.js';
import { addCommand, repeated } from '../command.js';
import { confirm } from '../confirm.js';
import { interruptible } from '../interruption.js';
import { outcomeExit } from '../display/outcome-report.js';
import { report, tell, type Report } from '../output.js';
import { PORT_HELP, withPackageOption } from '../options/socket-options.js';

interface QualifyFlags {
  port: string;
  profile?: string[];
  package?: PackageName;
  lock?: boolean;
  yes?: boolean;
}

const NONE_WORKS =
  'No candidate works on this part, so none was chosen. Run "gmsprog bridge selftest", check the socket wiring, ' +
  'or enter the waveform from a printed manual and give it with --profile.';

function conclusion({ profile, bridgeKind, failure }: QualifyReport): string {
  return profile
    ? `The part obeys "${profile.name}". ${QUALIFIED_SCOPES[bridgeKind]}`
    : (failure?.message ?? NONE_WORKS);
}

function qualifyReport(result: QualifyReport): Report {
  const { verdict, profile, failure, trials, lock, lockProblem, diagnostics, bridgeKind } = result;
  const message = conclusion(result);
  const lines = [
    ...trials.map(
      (trial) => `${trial.profile}: ${trial.passed ? 'works' : 'fails'}. ${trial.finding}`,
    ),
    `${verdict.toUpperCase()}: ${message}`,
    lock?.confirmed && lockWorksText(lock),
    lockProblem && `LOCK is not confirmed. ${lockProblem}`,
    diagnostics && `The report and the trace are in ${diagnostics}`,
  ];
  const cause = profile ? undefined : (failure?.cause ?? 'no-profile-works');
  return {
    json: {
      verdict,
      profile: profile?.name ?? null,
      cause,
      message,
      bridgeKind,
      trials,
      lock,
      lockProblem,
      diagnostics,
    },
    text: lines.filter(Boolean).join('\n'),
    exit: failure || (profile && !lockProblem) ? outcomeExit(result) : 'check',
  };
}

async function qualify(flags: QualifyFlags): Promise<void> {
  const candidates = flags.profile?.map(findProfile);
  await confirm(
    `Burn test patterns into the part on ${flags.port}? It cannot be used afterwards.`,
    flags.yes,
  );
  const result = await interruptible((signal) =>
    qualifyStation(flags.port, {
      candidates,
      lock: flags.lock,
      packageName: flags.package,
      signal,
      onCandidate: ({ name }) => tell(`Trying ${name}...`),
    }),
  );
  report(qualifyReport(result));
}

export function register(program: Command): void {
  const command = addCommand(
    program,
    'qualify',
    'find the waveform, at the cost of one spare part',
    ['qualify --port /dev/ttyACM0', 'qualify --port COM3 --profile from-manual.json --lock'],
  )
    .requiredOption('--port <port>', PORT_HELP)
    .option(
      '--profile <name|file>',
      'try this in place of the built-in candidates (repeatable)',
      repeated,
    )
    .option('--lock', 'also set LOCK last, and record what a locked part reads as')
    .option('--yes', 'do not ask first');
  withPackageOption(command).action(qualify);
}
