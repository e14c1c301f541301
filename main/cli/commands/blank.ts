import type { Command } from 'commander';
import { checkBlank } from '../../../shared/programming/inspect.js';
import { addCommand } from '../command.js';
import { outcomeReport } from '../display/outcome-report.js';
import { report } from '../output.js';
import { withSocketOptions, type SocketFlags } from '../options/socket-options.js';
import { withOperation } from '../sessions/socket-session.js';

async function blank(flags: SocketFlags): Promise<void> {
  const outcome = await withOperation(flags, [], ({ bridge }, options) =>
    checkBlank(bridge, options),
  );
  report(outcomeReport(outcome, 'ROM, ID and CONFIG are blank.'));
}

export function register(program: Command): void {
  const command = addCommand(program, 'blank', 'check that the part in the socket is blank', [
    'blank --port bench:part.json',
  ]);
  withSocketOptions(command).action(blank);
}
