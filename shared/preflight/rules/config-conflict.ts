import {
  CONFIG_DEFINED_BITS,
  CONFIG_R7X,
  CONFIG_R7X_TEXT,
  CONFIG_UNDEFINED_BITS_TEXT,
} from '../../device/config.js';
import { CONFIG_ADDRESS } from '../../device/memory.js';
import { ADDRESS } from '../../device/registers.js';
import type { ClockConflict } from '../../emulator/events.js';
import { CLKSEL } from '../../emulator/peripherals/system-clock.js';
import { byteText } from '../../hex.js';
import { seenInFlow, seenInRun } from '../evidence.js';
import { bitsSet } from '../reach.js';
import { haltsOf, notRun, sightingsOf, type Problem, type Subject } from '../subject.js';

const TEXTS: Record<ClockConflict, Pick<Problem, 'message' | 'remedy'>> = {
  'sub-clock-absent': {
    message:
      "The program selects the sub clock, but CONFIG's R7X makes its pins a port, so the CPU stops for good.",
    remedy: `Clear ${CONFIG_R7X_TEXT}, or leave CLKSEL in SCMR clear.`,
  },
  'sub-oscillator-absent': {
    message: "The program sets SUBON, but CONFIG's R7X makes the sub clock's pins a port.",
    remedy: `Clear ${CONFIG_R7X_TEXT} if the board has the crystal; otherwise leave SUBON clear.`,
  },
  'sub-clock-off': {
    message:
      'The program selects the sub clock while SUBON is clear, which by the description of SCMR leaves it off.',
    remedy: 'Set SUBON, and let the crystal settle before setting CLKSEL.',
  },
  'main-clock-off': {
    message: 'The program sets MAINOFF while the CPU runs on the main clock.',
    remedy: 'Select the sub clock first, and clear MAINOFF before going back.',
  },
  'port-on-sub-clock-pins': {
    message:
      "The program makes R74 or R75 an output, but with CONFIG's R7X clear they are the sub clock's pins.",
    remedy: `Set ${CONFIG_R7X_TEXT} to use them as a port, or leave bits 4 and 5 of R7IO clear.`,
  },
};

export function* configConflict(subject: Subject): Iterable<Problem> {
  const { image, config, flow } = subject;
  if (config & ~CONFIG_DEFINED_BITS) {
    yield {
      severity: 'error',
      address: CONFIG_ADDRESS,
      message: `CONFIG is ${byteText(config)}, which sets bits that the part does not define (${CONFIG_UNDEFINED_BITS_TEXT}).`,
      remedy: 'Clear them. A burn refuses this CONFIG.',
      evidence: 'Read from the CONFIG byte.',
      path: [],
    };
  }
  const absent = TEXTS['sub-clock-absent'];
  for (const halt of haltsOf(subject, 'no-clock')) {
    yield {
      severity: 'error',
      address: halt.from ?? halt.pc,
      ...absent,
      ...seenInRun(image, halt),
    };
  }
  for (const seen of sightingsOf(subject, 'clock-conflict')) {
    yield {
      severity: 'warning',
      address: seen.pc,
      ...TEXTS[seen.conflict],
      ...seenInRun(image, seen),
    };
  }
  if (!(config & CONFIG_R7X)) return;
  for (const reached of notRun(subject)) {
    if (!(bitsSet(flow, reached, ADDRESS.SCMR) & CLKSEL)) continue;
    const { address } = reached.instruction;
    yield {
      severity: 'warning',
      unproven: true,
      address,
      ...absent,
      ...seenInFlow(reached.arrival),
    };
  }
}
