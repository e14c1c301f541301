// Two serial devices, joined by socat. The tests use it too; it lies here to be built with the campaign.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

interface PtyPair {
  host: string;
  board: string;
  close: () => Promise<void>;
}

export async function openPtyPair(folder: string): Promise<PtyPair> {
  const [host, board] = ['host-pty', 'board-pty'].map((name) => path.join(folder, name));
  const socat = spawn(
    'socat',
    [host, board].map((link) => `pty,raw,echo=0,link=${link}`),
  );
  await once(socat, 'spawn').catch(() => {
    throw new Error('socat is missing. Install it, or give --kills 0 --disk 0.');
  });
  const closed = once(socat, 'close');
  while (!fs.existsSync(host) || !fs.existsSync(board)) {
    if (socat.exitCode !== null) throw new Error('socat could not make a pty pair.');
    await sleep(10);
  }
  async function close(): Promise<void> {
    socat.kill();
    await closed;
  }
  return { host, board, close };
}
