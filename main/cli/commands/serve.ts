import type { Command } from 'commander';
import type { ServerOptions } from '../../server/server.js';
import { addCommand, repeated, wholeNumber } from '../command.js';
import { tell, wantsJson } from '../output.js';
import { quitRequest } from '../sessions/quit-request.js';
import { PORT_HELP } from '../options/socket-options.js';

async function run(options: ServerOptions): Promise<void> {
  const { startServer } = await import('../../server/server.js');
  const server = await startServer(options);
  const quit = quitRequest(server);
  // On one line also as JSON, since a caller reads it while the station runs.
  process.stdout.write(`${wantsJson() ? JSON.stringify({ url: server.url }) : server.url}\n`);
  tell('Open this address in a browser. Ctrl-C powers the sockets down and ends the station.');
  await quit;
  await server.close();
}

export function register(program: Command): void {
  addCommand(program, 'serve', 'run the station for a browser or a line controller', [
    'serve',
    'serve --listen 8720 --port /dev/ttyACM0 --job clock.job',
  ])
    .option(
      '--listen <port>',
      'the TCP port on 127.0.0.1; a free one by default',
      wholeNumber('--listen', 0, 65535),
    )
    .option(
      '--port <port>',
      `${PORT_HELP}; up to 8 times; by default those last set up in the app`,
      repeated,
    )
    .option('--job <file>', 'the job to open; by default the one last opened in the app')
    .option('--serial-range <first-last>', "this station's share of the job's serial numbers")
    .option('--operator <name>', "for the ledger; by default the account's name")
    .option('--unqualified', 'allow a profile that is not qualified; the ledger records it')
    .action(run);
}
