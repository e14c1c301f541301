import { CONFIG_DEFINED_BITS, CONFIG_LOCK, CONFIG_UNDEFINED_BITS_TEXT } from '../device/config.js';
import { ID_SIZE } from '../device/memory.js';
import { InputError } from '../errors.js';
import { byteText } from '../hex.js';
import { otpRom, type Image } from '../image/image.js';
import type { PartContents } from './result.js';

/** What the part must hold when the burn has passed. */
export type BurnPlan = PartContents;

export interface BurnRequest {
  image: Image;
  /** In place of the image's own; a short one is filled with 00H. */
  id?: Uint8Array;
  /** In place of the image's own. */
  config?: number;
  lock: boolean;
}

/** All 15 bytes of the ID area. */
export function wholeId(id: Uint8Array): Uint8Array {
  if (id.length > ID_SIZE) {
    throw new InputError(
      'bad-id',
      `The ID has ${id.length} bytes, and the part holds ${ID_SIZE}. Shorten it.`,
    );
  }
  const whole = new Uint8Array(ID_SIZE);
  whole.set(id);
  return whole;
}

function checkConfig(config: number, source: string, lock: boolean): void {
  if (config & ~CONFIG_DEFINED_BITS) {
    throw new InputError(
      'bad-config',
      `${source} is ${byteText(config)}, which sets bits that the part does not define (${CONFIG_UNDEFINED_BITS_TEXT}). Clear them.`,
    );
  }
  if (config & CONFIG_LOCK && !lock) {
    throw new InputError(
      'lock-not-confirmed',
      `${source} is ${byteText(config)}, which sets LOCK: the part could never be read or verified again. ` +
        `Add --lock to confirm that, or use --config ${byteText(config & ~CONFIG_LOCK)}.`,
    );
  }
}

export function planBurn({ image, id, config, lock }: BurnRequest): BurnPlan {
  const chosenConfig = config ?? image.config ?? 0;
  checkConfig(chosenConfig, config === undefined ? "The image's CONFIG" : 'CONFIG', lock);
  return {
    rom: otpRom(image),
    id: wholeId(id ?? image.id ?? new Uint8Array()),
    config: chosenConfig | (lock ? CONFIG_LOCK : 0),
  };
}
