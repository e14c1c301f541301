import { describe, expect, it } from 'vitest';
import { progressDisplay } from './progress.js';

function shown(isTTY) {
  let text = '';
  const display = progressDisplay({ isTTY, write: (piece) => (text += piece) });
  for (const [phase, done] of [
    ['program', 5],
    ['program', 10],
    ['verify-6v', 5],
  ]) {
    display.update({ phase, done, total: 10, powered: true, remainingMs: 1500 });
  }
  display.finish();
  return text;
}

describe('progress', () => {
  it('is a bar for each phase on a terminal', () => {
    const lines = shown(true)
      .split('\n')
      .map((line) => line.split('[K').at(-1));
    expect(lines).toEqual([
      expect.stringMatching(/^Program +\[#{30}\] 100%$/),
      expect.stringMatching(/^Verify at 6 V +\[#{15}\.{15}\] +50% +2 s left$/),
      '',
    ]);
  });

  it('is a plain line for each phase in a log', () => {
    expect(shown(false)).toBe('Program...\nVerify at 6 V...\n');
  });
});
