import { describe, expect, it } from 'vitest';
import { connectedBench, smallPlan } from '../../test/support/bench.js';
import { DEFAULT_PROFILE } from '../device/built-in-profiles.js';
import { checkBlank, readPart, verifyPart } from './inspect.js';

const options = { profile: DEFAULT_PROFILE };
const holding = (...faults) => connectedBench({ faults: ['preprogrammed:FFFF:B0', ...faults] });
const { rom } = smallPlan(0);

describe('checkBlank', () => {
  it('passes a blank part, and never an empty socket', async () => {
    expect((await checkBlank((await connectedBench()).bridge, options)).verdict).toBe('pass');
    const { bridge } = await connectedBench({ faults: ['empty'] });
    expect((await checkBlank(bridge, options)).failure.cause).toBe('no-part');
  });

  it('lists every set byte, to the last address', async () => {
    const { failure } = await checkBlank((await holding('preprogrammed:B000:01')).bridge, options);
    expect(failure.mismatches.map(({ address }) => address)).toEqual([0xb000, 0xffff]);
  });
});

describe('verifyPart', () => {
  it('tells missing bits from extra ones, and pulses nothing', async () => {
    const { bench, bridge } = await holding();
    expect((await verifyPart(bridge, { rom }, options)).verdict).toBe('pass');
    const missing = await verifyPart(bridge, { rom: rom.with(0, 1) }, options);
    expect(missing.failure).toMatchObject({ cause: 'verify-6v', action: 'rescue' });
    const extra = await verifyPart(bridge, { rom: rom.with(0x4fff, 0x80) }, options);
    expect(extra.failure.message).toMatch(/extra bits/);
    expect((await bench.inspect()).programPulses).toBe(0);
  });

  it('calls a blank part blank, and does not send it to a rescue', async () => {
    const { failure } = await verifyPart((await connectedBench()).bridge, { rom }, options);
    expect(failure).toMatchObject({
      action: 'set-aside',
      message: expect.stringMatching(/is blank/),
    });
  });

  it('compares CONFIG only if it is given', async () => {
    const { bridge } = await holding('preprogrammed:703F:01');
    expect((await verifyPart(bridge, { rom }, options)).verdict).toBe('pass');
    expect((await verifyPart(bridge, { rom, config: 0 }, options)).verdict).toBe('fail');
  });
});

describe('readPart', () => {
  it('fails a part that is weak at 2.7 V, and still gives what it holds at 6 V', async () => {
    const { failure, contents } = await readPart(
      (await holding('marginal:FFFF:7')).bridge,
      options,
    );
    expect(failure.cause).toBe('verify-2.7v');
    expect(contents.rom).toEqual(rom);
  });
});
