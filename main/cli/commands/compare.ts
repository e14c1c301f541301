import type { Command } from 'commander';
import { InputError } from '../../../shared/errors.js';
import { bytesToHex, hex } from '../../../shared/hex.js';
import { compareImages, type Comparison, type Difference } from '../../../shared/image/compare.js';
import { loadImage, type LoadedImage, type LoadOptions } from '../../../shared/image/load.js';
import { rangeText } from '../../../shared/image/ranges.js';
import { counted } from '../../../shared/words.js';
import { readImageBytes } from '../../files/image-file.js';
import { addCommand } from '../command.js';
import { tellHowLoaded, withImageOptions, type ImageOptions } from '../options/image-options.js';
import { labelled, report } from '../output.js';

interface Options extends ImageOptions {
  invertSecond?: boolean;
}

const RANGES_SHOWN = 40;
const BYTES_SHOWN = 8;

/** One --base serves two files, so it goes to each that cannot be placed without it. */
function load(options: LoadOptions): LoadedImage & { usedBase: boolean } {
  const bytes = readImageBytes(options.name);
  try {
    return { ...loadImage(bytes, { ...options, base: undefined }), usedBase: false };
  } catch (error) {
    if (!(error instanceof InputError && error.code === 'needs-base')) throw error;
    return { ...loadImage(bytes, options), usedBase: true };
  }
}

function bytesText(bytes: Uint8Array): string {
  const shown = Array.from(bytes.subarray(0, BYTES_SHOWN), (value) => hex(value, 2)).join(' ');
  return bytes.length > BYTES_SHOWN ? `${shown} ...` : shown;
}

function row(range: Difference): [string, string] {
  const area = range.area === 'rom' ? '' : ` (${range.area.toUpperCase()})`;
  return [`  ${rangeText(range)}${area}`, `${bytesText(range.one)} / ${bytesText(range.other)}`];
}

function comparisonText(
  { equal, romEqual, differingBytes, ranges }: Comparison,
  names: string,
): string {
  if (equal) return 'EQUAL: the images give the same ROM, ID and CONFIG.';
  const more = ranges.length - RANGES_SHOWN;
  return [
    `DIFFERENT: ${counted(differingBytes, 'byte')} in ${counted(ranges.length, 'range')}, at CPU addresses (${names}):`,
    labelled(ranges.slice(0, RANGES_SHOWN).map(row)),
    ...(more > 0 ? [`  and ${counted(more, 'more range')}; --json lists them all.`] : []),
    ...(romEqual ? ['The ROMs are the same. ID or CONFIG that a file lacks counts as 00H.'] : []),
  ].join('\n');
}

function run(first: string, second: string, { device, base, invert, invertSecond }: Options): void {
  const one = load({ name: first, device, base, invert });
  const other = load({ name: second, device, base, invert: invertSecond });
  if (base !== undefined && !one.usedBase && !other.usedBase) {
    throw new InputError(
      'base-not-needed',
      'Neither file is a raw binary of an unusual size. Leave out --base, or convert the file with it first.',
    );
  }
  [one, other].forEach(tellHowLoaded);
  const comparison = compareImages(one.image, other.image);
  const ranges = comparison.ranges.map((range) => ({
    area: range.area,
    first: hex(range.first, 4),
    last: hex(range.last, 4),
    one: bytesToHex(range.one),
    other: bytesToHex(range.other),
  }));
  report({
    json: { ...comparison, ranges, warnings: [...one.warnings, ...other.warnings] },
    text: comparisonText(comparison, `${first} / ${second}`),
    exit: comparison.equal ? 'passed' : 'check',
  });
}

export function register(program: Command): void {
  const command = addCommand(program, 'compare', 'list the ranges in which two images differ', [
    'compare examples/vfd-clock.otp read-back.hex',
    'compare complemented.otp plain.s19 --invert',
  ]);
  withImageOptions(command, 'the first file holds complemented bytes')
    .argument('<first>', 'S-record, Intel HEX or raw binary file')
    .argument('<second>', 'another, in any of these formats')
    .option('--invert-second', 'the second file holds complemented bytes')
    .action(run);
}
