// Comparing what a part holds with what it should hold.
import { CONFIG_LOCK } from '../device/config.js';
import { ID_SIZE, ID_START, OTP_DEVICE } from '../device/memory.js';
import type { Mismatch, PartContents } from './result.js';

export const ROM_START = OTP_DEVICE.romStart;
export const ROM_SIZE = OTP_DEVICE.romSize;
export const ID_AREA_SIZE = ID_SIZE + 1;

export const BLANK_PART: PartContents = {
  rom: new Uint8Array(ROM_SIZE),
  id: new Uint8Array(ID_SIZE),
  config: 0,
};

/** ID and CONFIG as they lie at 7030H-703FH. */
export function idArea({ id, config }: Pick<PartContents, 'id' | 'config'>): Uint8Array {
  return Uint8Array.of(...id, config);
}

export function withoutLock(contents: PartContents): PartContents {
  return { ...contents, config: contents.config & ~CONFIG_LOCK };
}

export function differences(address: number, expected: Uint8Array, actual: Uint8Array): Mismatch[] {
  const found: Mismatch[] = [];
  for (let index = 0; index < expected.length; index++) {
    if (expected[index] === actual[index]) continue;
    found.push({ address: address + index, expected: expected[index], actual: actual[index] });
  }
  return found;
}

/** The ROM's differences, then those of ID and CONFIG: the order of a burn. */
export function allDifferences(contents: PartContents, target: PartContents): Mismatch[] {
  return [
    ...differences(ROM_START, target.rom, contents.rom),
    ...differences(ID_START, idArea(target), idArea(contents)),
  ];
}

/** A missing bit can still be burned; an extra one is there for good. */
export function hasExtraBits({ expected, actual }: Mismatch): boolean {
  return (actual & ~expected) !== 0;
}

export function countSetBytes(bytes: Uint8Array): number {
  return bytes.reduce((count, value) => count + Number(value !== 0), 0);
}

export function isBlankPart(contents: PartContents): boolean {
  return countSetBytes(contents.rom) + countSetBytes(idArea(contents)) === 0;
}
