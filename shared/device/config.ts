// Manual 21.1: the CONFIG byte. The bit positions are inferred; see docs/assumptions.md.

export const CONFIG_R7X = 0x40;
const CONFIG_PFS = 0x30;
export const CONFIG_LOCK = 0x04;
const CONFIG_RCO = 0x01;
export const CONFIG_DEFINED_BITS = CONFIG_R7X | CONFIG_PFS | CONFIG_LOCK | CONFIG_RCO;

/** For messages. */
export const CONFIG_R7X_TEXT = 'R7X (bit 6 of CONFIG)';
export const CONFIG_UNDEFINED_BITS_TEXT = '7, 3 or 1';

const PFS_SHIFT = 4;

/** The power-fail level for each value of PFS1:PFS0. */
export const POWER_FAIL_VOLTS = [2.7, 2.7, 3.0, 2.4] as const;

export interface ConfigOptions {
  /** R74 and R75 are port pins, so there is no sub clock. */
  r7x: boolean;
  /** PFS1:PFS0, an index into POWER_FAIL_VOLTS. */
  pfs: number;
  lock: boolean;
  rcOscillator: boolean;
}

export function decodeConfig(config: number): ConfigOptions {
  return {
    r7x: (config & CONFIG_R7X) !== 0,
    pfs: (config & CONFIG_PFS) >> PFS_SHIFT,
    lock: (config & CONFIG_LOCK) !== 0,
    rcOscillator: (config & CONFIG_RCO) !== 0,
  };
}

export function encodeConfig({ r7x, pfs, lock, rcOscillator }: ConfigOptions): number {
  return (
    (r7x ? CONFIG_R7X : 0) |
    ((pfs << PFS_SHIFT) & CONFIG_PFS) |
    (lock ? CONFIG_LOCK : 0) |
    (rcOscillator ? CONFIG_RCO : 0)
  );
}

interface ConfigField {
  name: string;
  bits: string;
  meaning: string;
}

/** Each field in words, from the highest bit down. */
export function describeConfig(config: number): ConfigField[] {
  const { r7x, pfs, lock, rcOscillator } = decodeConfig(config);
  const flag = (name: string, set: boolean, ifClear: string, ifSet: string): ConfigField => ({
    name,
    bits: set ? '1' : '0',
    meaning: set ? ifSet : ifClear,
  });
  return [
    flag('R7X', r7x, 'sub clock on SXIN and SXOUT', 'R74 and R75 are port pins'),
    {
      name: 'PFS1:PFS0',
      bits: pfs.toString(2).padStart(2, '0'),
      meaning: `power fail at ${POWER_FAIL_VOLTS[pfs].toFixed(1)} V`,
    },
    flag('LOCK', lock, 'code can be read out', 'code cannot be read out'),
    flag('RCO', rcOscillator, 'crystal or resonator', 'external RC oscillator'),
  ];
}
