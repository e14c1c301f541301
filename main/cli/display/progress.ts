import { PHASE_TITLES } from '../../../shared/programming/phase-titles.js';
import type { Phase, Progress } from '../../../shared/programming/result.js';

const BAR_WIDTH = 30;
const TITLE_WIDTH = 20;
export const CLEAR_LINE = '\r\x1b[K';

interface ProgressDisplay {
  update: (progress: Progress) => void;
  /** Ends the last bar's line. */
  finish: () => void;
}

function barText(title: string, share: number): string {
  const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
  return `${title.padEnd(TITLE_WIDTH)}[${bar}] ${String(Math.floor(100 * share)).padStart(3)}%`;
}

function progressText({ phase, done, total, remainingMs }: Progress): string {
  const left = done < total ? `  ${Math.ceil(remainingMs / 1000)} s left` : '';
  return barText(PHASE_TITLES[phase], total > 0 ? done / total : 1) + left;
}

/** A bar for each phase on a terminal; elsewhere one line as each phase starts. */
export function progressDisplay(
  stream: { isTTY?: boolean; write: (text: string) => unknown } = process.stderr,
): ProgressDisplay {
  let shown: Phase | undefined;
  const finish = (): void => {
    if (shown && stream.isTTY) stream.write('\n');
    shown = undefined;
  };
  const update = (progress: Progress): void => {
    if (progress.phase !== shown) {
      finish();
      shown = progress.phase;
      if (!stream.isTTY) stream.write(`${PHASE_TITLES[shown]}...\n`);
    }
    if (stream.isTTY) stream.write(CLEAR_LINE + progressText(progress));
  };
  return { update, finish };
}
