// When `serve` ends. Ctrl-C lets the parts in work finish, unless it is pressed again.
import type { RunningServer } from '../../server/server.js';
import { END_SIGNALS } from '../interruption.js';
import { tell } from '../output.js';

/** One Ctrl-C under `npm start` arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 500;

/** Resolves when the station is to close. Any other signal means at once. */
export function quitRequest(
  server: Pick<RunningServer, 'isBusy' | 'drain'>,
  signals: { on(name: string, listener: () => void): unknown } = process,
): Promise<void> {
  return new Promise((resolve) => {
    let askedAt: number | undefined;
    signals.on('SIGINT', () => {
      if (askedAt === undefined) {
        askedAt = performance.now();
        if (server.isBusy()) {
          tell(
            'A socket is at work, and will finish first. Press Ctrl-C again to stop it now; its part must then be rescued.',
          );
        }
        void server.drain().then(resolve);
      } else if (performance.now() - askedAt > ECHO_MS) resolve();
    });
    for (const name of END_SIGNALS) signals.on(name, () => resolve());
  });
}
