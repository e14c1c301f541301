// A bench at the far end of a pty pair. It outlives a killed host, so its rails can still be judged.
import path from 'node:path';
import type { BenchState } from '../../firmware-bridge/bench/bench.js';
import { serveBench } from '../../firmware-bridge/bench/serve.js';
import { openPtyPair } from './pty-pair.js';

/** The state is that after the board has run on without its host, for at most 2 s of its time. */
export async function withServedBench<T>(
  file: string,
  host: (port: string) => Promise<T>,
): Promise<{ result: T; state: BenchState }> {
  const pair = await openPtyPair(path.dirname(file));
  try {
    const hostEnded = new AbortController();
    let hosting!: Promise<T>;
    const { state } = await serveBench({
      file,
      device: pair.board,
      signal: hostEnded.signal,
      onReady() {
        hosting = host(pair.host).finally(() => hostEnded.abort());
      },
      onBreach: () => undefined,
    });
    return { result: await hosting, state };
  } finally {
    await pair.close();
  }
}
