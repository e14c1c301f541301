// The operator's keys during a lot.
import { GmsprogError } from '../../../shared/errors.js';
import type { SocketState } from '../../../shared/station/state.js';
import type { Station } from '../../station/station.js';
import { tell } from '../output.js';

export const KEYS_HELP =
  'Enter: start every socket   2: start socket 2   r, r 2: rescue   a: go on after a stop   q: quit';

async function runOn(
  station: Station,
  sockets: SocketState[],
  how: 'start' | 'rescue',
): Promise<void> {
  const results = await Promise.allSettled(sockets.map(({ id }) => station[how](id)));
  results.forEach((result, index) => {
    if (result.status === 'fulfilled') return;
    if (!(result.reason instanceof GmsprogError)) throw result.reason;
    tell(`Not started on ${sockets[index].port}: ${result.reason.message}`);
  });
}

/** Resolves when what the line has started is done. `q` is the caller's. */
export async function obey(station: Station, line: string): Promise<void> {
  const keys = /^(r)?\s*(\d*)$/i.exec(line);
  const { sockets } = station.snapshot();
  const named = keys?.[2] ? sockets.filter(({ id }) => id === Number(keys[2])) : undefined;
  const idle = sockets.filter(({ activity }) => activity === 'idle');
  // The other sockets may hold parts that have passed.
  const cutShort = idle.filter(({ last }) => sockets.length === 1 || last?.action === 'rescue');

  if (/^a$/i.test(line)) {
    station.acknowledge();
    tell('The stop is lifted.');
  } else if (!keys || named?.length === 0) tell(KEYS_HELP);
  else if (!keys[1]) await runOn(station, named ?? idle, 'start');
  else if (named ?? cutShort.length > 0) await runOn(station, named ?? cutShort, 'rescue');
  else tell('No socket awaits a rescue. Name one, as in "r 2".');
}
