import { describe, expect, it } from 'vitest';
import { tinyJob } from '../job/job.test-support.js';
import { jobImage } from '../job/job.js';
import { jobMarks } from '../job/marks.js';
import { identifyPart } from './identify-part.js';

const job = tinyJob({ lock: true });
const plan = { ...jobImage(job), config: 4 };

/** Its number is its serial number. */
function attempt(number, standing, stage = 'program') {
  const marks = jobMarks(job, BigInt(number), new Date());
  return { ...marks, number, standing, stage, marked: true, job: job.name, cause: 'verify-2.7v' };
}

/** A part with the whole ROM, or with a hidden one if it is locked. */
function part(serial = 0, locked = false) {
  const id = new Uint8Array(15);
  new DataView(id.buffer).setUint32(0, serial);
  return { rom: locked ? new Uint8Array(0x5000) : plan.rom, id, config: locked ? 4 : 0 };
}

const BLANK = { ...part(), rom: new Uint8Array(0x5000) };
const [open, inId, locking] = ['program', 'id-config', 'lock'].map(
  (stage) => (number) => attempt(number, 'unfinished', stage),
);
const passed = (number) => attempt(number, 'passed', 'lock');
const failed = (number) => attempt(number, 'failed');
/** The operator names attempt 1, which `heir` took over. */
const namedAfter = (heir) => ({
  named: 1,
  takenOver: { attempt: { ...attempt(1, 'resumed'), verdict: 'indeterminate' }, heir },
});

describe('the part of a rescue', () => {
  it.each([
    ['is the only open one', part(), [open(1)], {}, 1],
    ["is the socket's last of several", part(), [open(2), open(1)], { lastHere: 1 }, 1],
    ['is one of several, none from this socket', part(), [open(2), open(1)], {}, 'new'],
    ['is blank, and the open one is not', BLANK, [open(1)], { lastHere: 1 }, 'new'],
    [
      'might not be the one that holds bits of the number',
      part(),
      [inId(2), open(1)],
      { lastHere: 2 },
      'new',
    ],
    ['shows half of one number', part(0x100), [inId(0x103), open(0x102)], {}, 0x103],
    [
      'shows half of either number',
      part(0x100),
      [inId(0x103), inId(0x102)],
      { lastHere: 0x103 },
      'unknown',
    ],
    ['is named by the operator', part(0x100), [inId(0x103), inId(0x102)], { named: 0x102 }, 0x102],
    ['does not fit the named attempt', part(0x200), [inId(0x102)], { named: 0x102 }, 'unknown'],
    ['lost its attempt to another part', part(), [failed(3)], namedAfter(passed(2)), 'new'],
    ['holds bits of a number that has gone on', part(1), [], namedAfter(passed(2)), 'unknown'],
    [
      'may be the one that took its attempt over',
      part(),
      [open(2)],
      namedAfter(open(2)),
      'unknown',
    ],
    ['may have failed in that rescue', part(), [failed(2)], namedAfter(failed(2)), 'scrap'],
    ['was cut before its number, in this socket', part(), [inId(1)], { lastHere: 1 }, 1],
    ["may be another station's, while the open one holds its number", part(), [inId(1)], {}, 'new'],
    [
      'fits only a merged attempt, which may have gone on',
      part(),
      [open(1)],
      { merged: [1] },
      'new',
    ],
    ['is named as a merged attempt', part(), [open(1)], { merged: [1], named: 1 }, 1],
    [
      'has just passed in this socket',
      part(0x100, true),
      [passed(0x100)],
      { lastHere: 0x100 },
      0x100,
    ],
    [
      "may be another station's part with that number",
      part(0x100, true),
      [passed(0x100)],
      {},
      'unknown',
    ],
    [
      'is no scrap only because its job was left out',
      part(0x100),
      [inId(0x103), inId(0x102)],
      { job: undefined, lastHere: 0x103 },
      'unknown',
    ],
    ['reads as one that failed', part(), [failed(1)], {}, 'scrap'],
    [
      'may be a good one behind one that failed',
      part(),
      [failed(2), open(1)],
      { lastHere: 2 },
      'unknown',
    ],
    ['may be one that failed behind a good one', part(), [failed(2), open(1)], {}, 'unknown'],
    [
      'has stayed in its socket since an earlier failure',
      part(),
      [open(2), failed(1)],
      { lastHere: 2 },
      2,
    ],
    ['is locked, and shows its number', part(7, true), [locking(7)], {}, 7],
    ['reads as blank after a cut in LOCK', BLANK, [locking(7)], { lastHere: 7 }, 'unknown'],
  ])('%s', (_, contents, attempts, known, expected) => {
    const identity = identifyPart({ contents, plan, job, attempts, ...known });
    expect(identity.kind === 'resume' ? identity.attempt.number : identity.kind).toBe(expected);
  });
});
