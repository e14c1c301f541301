// Whether a part, by what it holds, could be the one of an earlier attempt.
import { CONFIG_LOCK } from '../device/config.js';
import { markedPlan } from '../job/marks.js';
import {
  allDifferences,
  countSetBytes,
  hasExtraBits,
  idArea,
  isBlankPart,
  ROM_START,
} from '../programming/contents.js';
import type { BurnPlan } from '../programming/plan.js';
import type { Mismatch, PartContents } from '../programming/result.js';
import { hasReached, type Attempt } from './attempt.js';

export function showsLock({ config }: PartContents): boolean {
  return (config & CONFIG_LOCK) !== 0;
}

/** A part that failed stopped at a known place: at its bad byte, or after the whole ROM. */
function stoppedLikeFailure(attempt: Attempt, plan: BurnPlan, missing: Mismatch[]): boolean {
  if (attempt.cause === 'will-not-program') {
    return missing.at(0)?.address === parseInt(attempt.mismatches[0].address, 16);
  }
  const lastPulsed = ROM_START + plan.rom.findLastIndex((value) => value !== 0);
  return !missing.some(({ address, actual }) => address === lastPulsed && actual === 0);
}

/** `rom` is the image's, which the attempt shares. */
export function couldBe(attempt: Attempt, contents: PartContents, rom: Uint8Array): boolean {
  const { stage, standing, marked } = attempt;
  if (isBlankPart(contents)) return standing === 'unfinished' && stage === 'program' && !marked;

  const plan = markedPlan(rom, attempt);
  if (showsLock(contents)) {
    // The ROM is hidden.
    return stage === 'lock' && idArea(contents).join() === idArea(plan).join();
  }
  if (!hasReached(stage, 'id-config') && countSetBytes(idArea(contents)) > 0) return false;
  const missing = allDifferences(contents, plan);
  if (missing.some(hasExtraBits)) return false;
  if (standing === 'passed') return missing.length === 0;
  if (standing === 'failed') return stoppedLikeFailure(attempt, plan, missing);

  // Each checkpoint is written only once all that comes before it has verified.
  if (stage === 'lock')
    return (
      allDifferences({ ...contents, config: contents.config | CONFIG_LOCK }, plan).length === 0
    );
  return stage === 'program' || missing.every(({ address }) => address < ROM_START);
}
