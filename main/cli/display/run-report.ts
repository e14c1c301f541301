// The final state of `gmsprog run`.
import { isRam } from '../../../shared/device/registers.js';
import { haltText } from '../../../shared/emulator/halt-text.js';
import type { Machine } from '../../../shared/emulator/machine.js';
import { PIN_NAMES, PORT_MASKS, pinsOf, type Level } from '../../../shared/emulator/pins.js';
import { levelName } from '../../../shared/emulator/scenario/fields.js';
import type { ExpectationResult } from '../../../shared/emulator/scenario/play.js';
import { STATE_TEXT } from '../../../shared/emulator/state-text.js';
import { bytesToHex, hex } from '../../../shared/hex.js';
import { labelled, type Report } from '../output.js';

export interface Run {
  machine: Machine;
  /** How often each cause has reset the part. */
  resets: Record<string, number>;
  expectations: ExpectationResult[];
}

const ROW_BYTES = 16;

function registersJson(machine: Machine): Record<string, string> {
  const entries = Object.entries({ ...machine.registers });
  return Object.fromEntries(
    entries.map(([name, value]) => [name, hex(value, name === 'pc' ? 4 : 2)]),
  );
}

function flagsText(psw: number): string {
  return 'NVGBHIZC'.replace(/./g, (flag, index: number) => ((psw << index) & 0x80 ? flag : '-'));
}

function pinsText(machine: Machine): string {
  const digit = (level: Level): string => String(level ?? 'z');
  const ports = PORT_MASKS.map((mask, port) => {
    const pins = pinsOf(port, mask).reverse();
    return `${pins[0].slice(0, 2)} ${pins.map((pin) => digit(machine.pinLevel(pin))).join('')}`;
  });
  return ports.join('  ');
}

/** Leaves out the rows of RAM in which nothing was written. */
function memoryLines(machine: Machine): string[] {
  const lines = [];
  const memory = machine.dataMemory();
  for (let row = 0; row < memory.length; row += ROW_BYTES) {
    const cells = Array.from(memory.subarray(row, row + ROW_BYTES), (value, offset) =>
      isRam(row + offset) && !machine.wasWritten(row + offset) ? '..' : hex(value, 2),
    );
    if (cells.some((cell) => cell !== '..')) lines.push(`  ${hex(row, 4)}  ${cells.join(' ')}`);
  }
  return lines;
}

function stateText({ machine, resets }: Run): string {
  const registers = Object.entries(registersJson(machine));
  const resetCounts = Object.entries(resets).map(([cause, count]) => `${count} by ${cause}`);
  return labelled([
    [
      'Ran',
      `${machine.cycles} cycles, ${(machine.seconds * 1000).toFixed(3)} ms at ${machine.clockHz / 1e6} MHz`,
    ],
    ['State', machine.halt ? 'halted' : STATE_TEXT[machine.state]],
    [
      'Registers',
      `${registers.map(([name, value]) => `${name.toUpperCase()}=${value}`).join(' ')} ${flagsText(machine.registers.psw)}`,
    ],
    ['Stack', `${machine.stackDepth} bytes at its deepest`],
    ['Resets', resetCounts.join(', ') || 'none'],
    ['Pins', pinsText(machine)],
  ]);
}

function verdictLines({ machine, expectations }: Run): string[] {
  const lines = expectations.map(
    ({ passed, message }) => `${passed ? 'pass' : 'FAIL'}  ${message}`,
  );
  if (expectations.length > 0) {
    const met = expectations.filter(({ passed }) => passed).length;
    lines.push(`${met} of ${expectations.length} expectations met.`);
  }
  if (machine.halt) {
    lines.push(`HALTED. ${haltText(machine.halt)} "gmsprog check" shows how it got there.`);
  } else if (expectations.some(({ reached }) => !reached)) {
    lines.push('Leave out --cycles and --ms to run the whole scenario.');
  }
  return lines;
}

export function runReport(run: Run): Report {
  const { machine, resets, expectations } = run;
  const { halt } = machine;
  const passed = !halt && expectations.every((result) => result.passed);
  const memory = ['Data memory (.. was never written)', ...memoryLines(machine)].join('\n');
  return {
    json: {
      verdict: passed ? 'pass' : 'fail',
      cycles: machine.cycles,
      ms: Number((machine.seconds * 1000).toFixed(6)),
      state: halt ? 'halted' : machine.state,
      halt: halt && { cause: halt.kind, address: hex(halt.pc, 4), message: haltText(halt) },
      registers: registersJson(machine),
      ram: bytesToHex(machine.dataMemory()),
      pins: Object.fromEntries(PIN_NAMES.map((pin) => [pin, levelName(machine.pinLevel(pin))])),
      stackDepth: machine.stackDepth,
      resets,
      expectations: expectations.map((result) => ({ ...result, pc: hex(result.pc, 4) })),
    },
    text: [stateText(run), memory, verdictLines(run).join('\n')].filter(Boolean).join('\n\n'),
    exit: passed ? 'passed' : 'check',
  };
}
