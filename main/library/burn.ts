import { z } from 'zod';
import { InputError } from '../../shared/errors.js';
import type { Image } from '../../shared/image/image.js';
import { refuseFailedPreflight } from '../../shared/preflight/refusal.js';
import type { Progress } from '../../shared/programming/result.js';
import type { Attempt } from '../../shared/station/attempt.js';
import { findProfile } from '../station/profiles.js';
import type { Station } from '../station/station.js';
import { withLoadedStation } from '../station/with-station.js';
import { imageWork, type Work } from '../station/work.js';
import { BYTES, checkArguments, IMAGE } from './arguments.js';
import { preflight, PREFLIGHT_OPTIONS, type PreflightOptions } from './preflight.js';

export interface BurnOptions extends PreflightOptions {
  /** A serial device, `bench` or `bench:FILE`. */
  port: string;
  /** Up to 15 bytes, in place of the image's own. */
  id?: Uint8Array;
  /** Sets LOCK last, so that the ROM can never be read out. */
  lock?: boolean;
  /** A profile's name or file; by default the one that this station qualified. */
  profile?: string;
  skipPreflight?: boolean;
  /** Allows on a serial port a profile that is not qualified. The ledger records it. */
  unqualified?: boolean;
  /** Finishes a part whose burn was cut short. */
  resume?: boolean;
  /** For the ledger, as is `operator`. */
  name?: string;
  operator?: string;
  /** Stops the burn and powers the socket down. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const OPTIONS = PREFLIGHT_OPTIONS.extend({
  port: z.string(),
  id: BYTES.optional(),
  lock: z.boolean().optional(),
  profile: z.string().optional(),
  skipPreflight: z.boolean().optional(),
  unqualified: z.boolean().optional(),
  resume: z.boolean().optional(),
  name: z.string().optional(),
  operator: z.string().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.instanceof(Function).optional(),
});

function checkedWork(image: Image, options: BurnOptions): Work {
  const { id, config, lock = false, profile, name = 'image', scenario, skipPreflight } = options;
  const work = imageWork({
    ...{ image, imageName: name, id, config, lock },
    profile: profile === undefined ? undefined : findProfile(profile),
    preflight: skipPreflight ? 'skipped' : 'pass',
  });
  if (!skipPreflight) {
    refuseFailedPreflight(preflight(image, { config: work.plan.config, scenario }));
  }
  return work;
}

async function burnOn(station: Station, options: BurnOptions): Promise<Attempt> {
  const { port, resume, signal, onProgress } = options;
  const socket = await station.addSocket(port);
  if (signal?.aborted) {
    throw new InputError('not-confirmed', 'Stopped on request. Nothing was burned.');
  }
  station.subscribe((event) => {
    if (event.type === 'progress') onProgress?.(event.progress);
  });
  const abort = (): void => station.abort(socket);
  signal?.addEventListener('abort', abort);
  try {
    return await (resume ? station.rescue(socket) : station.start(socket));
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/**
 * Burns one part without asking, and records it in the ledger. Check the `verdict`: a part that
 * fails is a result. A refusal rejects with a GmsprogError, and has burned nothing.
 */
export async function burn(image: Image, options: BurnOptions): Promise<Attempt> {
  checkArguments('burn', { image: IMAGE, options: OPTIONS }, { image, options });
  const { operator, unqualified } = options;
  return await withLoadedStation(
    checkedWork(image, options),
    { operator, unqualified },
    (station) => burnOn(station, options),
  );
}
