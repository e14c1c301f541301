import type { Command } from 'commander';
import { checksums } from '../../../shared/image/checksums.js';
import { OUTPUT_FORMAT_TITLES } from '../../../shared/image/write.js';
import { openImageOutput } from '../../files/image-file.js';
import { addCommand } from '../command.js';
import {
  loadImageArgument,
  withImageOptions,
  type ImageOptions,
} from '../options/image-options.js';
import { report, tellWarnings } from '../output.js';

interface Options extends ImageOptions {
  output: string;
}

function run(file: string, options: Options): void {
  const loaded = loadImageArgument(file, options);
  const output = openImageOutput(options.output, [file]);
  const dropped = output.save(loaded.image);
  tellWarnings(dropped);
  const sums = checksums(loaded.image);
  report({
    json: {
      output: options.output,
      format: output.format,
      ...sums,
      warnings: [...loaded.warnings, ...dropped],
    },
    text: `Wrote ${options.output}: ${OUTPUT_FORMAT_TITLES[output.format]}.\nChecksum ${sums.sum16} (${sums.method})`,
  });
}

export function register(program: Command): void {
  const command = addCommand(program, 'convert', 'write an image in another format', [
    'convert examples/vfd-clock.otp -o clock.hex',
    'convert dump.bin --base C000 -o firmware.otp',
  ]);
  withImageOptions(command)
    .argument('<image>', 'S-record, Intel HEX or raw binary file')
    .requiredOption(
      '-o, --output <file>',
      'by its ending: .otp (S1 at the .OTP offset), .s19 or .hex (CPU addresses, with ID/CONFIG), .bin (the whole ROM)',
    )
    .action(run);
}
