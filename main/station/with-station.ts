import { Ledger } from '../ledger/ledger.js';
import { Station, type StationOptions } from './station.js';
import type { Work } from './work.js';

/** A station with this work, on the home folder's ledger. After any end, the sockets close first. */
export async function withLoadedStation<T>(
  work: Work,
  options: Omit<StationOptions, 'ledger'>,
  run: (station: Station) => Promise<T>,
): Promise<T> {
  const ledger = Ledger.open();
  try {
    const station = new Station({ ...options, ledger });
    station.load(work);
    return await run(station).finally(() => station.close());
  } finally {
    ledger.close();
  }
}
