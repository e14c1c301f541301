import { onTestFinished, vi } from 'vitest';
import { openPtyPair } from '../campaign/pty-pair.js';

export const PATIENTLY = { timeout: 120_000, interval: 20 };

/** Two serial devices in `folder`, joined by socat. */
export async function ptyPair(folder) {
  const { host, board, close } = await openPtyPair(folder);
  onTestFinished(close);
  return { host, board, unplug: () => void close() };
}

/** `gmsprog bench serve` behind a pty pair. `stop` resolves to its JSON report. */
export async function servedBench(cli, ...benchNewArguments) {
  await cli.run('bench', 'new', 'part.json', ...benchNewArguments);
  const pair = await ptyPair(cli.folder);
  const server = cli.start(['bench', 'serve', 'part.json', '--port', pair.board, '--json']);
  await vi.waitUntil(() => server.output.stderr.includes('ready'), PATIENTLY);
  const stop = async () => {
    server.child.kill('SIGINT');
    return JSON.parse((await server.ended).stdout);
  };
  return { ...pair, server, stop };
}
