import { EventEmitter } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { quitRequest } from './quit-request.js';

vi.mock('../output.js');

it("stops a burn on a second Ctrl-C, but not on npm's echo of the first", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [signals, quit] = [new EventEmitter(), vi.fn()];
  void quitRequest({ isBusy: () => true, drain: () => new Promise(() => undefined) }, signals).then(
    quit,
  );

  signals.emit('SIGINT');
  await vi.advanceTimersByTimeAsync(20);
  signals.emit('SIGINT');
  await vi.advanceTimersByTimeAsync(1000);
  expect(quit).not.toHaveBeenCalled();
  signals.emit('SIGINT');
  await vi.advanceTimersByTimeAsync(0);
  expect(quit).toHaveBeenCalled();
});
