// A bench at the far end of a pty pair. It outlives a killed host, so its rails can still be judged.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BenchState } from '../../firmware-bridge/bench/bench.js';
import { serveBench } from '../../firmware-bridge/bench/serve.js';

async function withPtyPair<T>(ends: string[], work: () => Promise<T>): Promise<T> {
  const socat = spawn(
    'socat',
    ends.map((link) => `pty,raw,echo=0,link=${link}`),
  );
  await once(socat, 'spawn').catch(() => {
    throw new Error('socat is missing. Install it, or give --kills 0 --disk 0.');
  });
  const closed = once(socat, 'close');
  try {
    while (!ends.every((end) => fs.existsSync(end))) {
      if (socat.exitCode !== null) throw new Error('socat could not make a pty pair.');
      await sleep(10);
    }
    return await work();
  } finally {
    socat.kill();
    await closed;
  }
}

/** The state is that after the board has run on without its host, for at most 2 s of its time. */
export function withServedBench<T>(
  file: string,
  host: (port: string) => Promise<T>,
): Promise<{ result: T; state: BenchState }> {
  const [port, device] = ['host-pty', 'board-pty'].map((end) => path.join(path.dirname(file), end));
  return withPtyPair([port, device], async () => {
    const hostEnded = new AbortController();
    let hosting!: Promise<T>;
    const { state } = await serveBench({
      file,
      device,
      signal: hostEnded.signal,
      onReady() {
        hosting = host(port).finally(() => hostEnded.abort());
      },
      onBreach: () => undefined,
    });
    return { result: await hosting, state };
  });
}
