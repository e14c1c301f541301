import type { Command } from 'commander';
import type { DeviceName } from '../../../shared/device/memory.js';
import { bytesToHex, hex } from '../../../shared/hex.js';
import { checksums } from '../../../shared/image/checksums.js';
import { readPart } from '../../../shared/programming/inspect.js';
import { partImage } from '../../../shared/programming/part-image.js';
import { openImageOutput } from '../../files/image-file.js';
import { isReadWorthKeeping, READ_PASS_TEXT } from '../../station/inspection.js';
import { addCommand, deviceOption } from '../command.js';
import { outcomeReport } from '../display/outcome-report.js';
import { labelled, report, tellWarnings } from '../output.js';
import { socketInputs, withSocketOptions, type SocketFlags } from '../options/socket-options.js';
import { withOperation } from '../sessions/socket-session.js';

interface ReadFlags extends SocketFlags {
  output: string;
  device: DeviceName;
}

async function read(flags: ReadFlags): Promise<void> {
  const output = openImageOutput(flags.output, socketInputs(flags));
  try {
    const { contents, ...outcome } = await withOperation(
      flags,
      [flags.output],
      ({ bridge }, options) => readPart(bridge, options),
    );
    const fields: Record<string, string> = {};
    if (contents)
      Object.assign(fields, { id: bytesToHex(contents.id), config: hex(contents.config, 2) });
    if (contents && isReadWorthKeeping(outcome)) {
      const image = partImage(contents, flags.device);
      tellWarnings(output.save(image));
      Object.assign(fields, { sum16: checksums(image).sum16, output: flags.output });
    }
    const result = outcomeReport(outcome, READ_PASS_TEXT, fields);
    const labels = { output: 'Written', sum16: 'Checksum', id: 'ID', config: 'CONFIG' };
    const rows = Object.entries(labels).flatMap(([field, label]) =>
      field in fields ? [[label, fields[field]] as const] : [],
    );
    report({ ...result, text: `${result.text}\n${labelled(rows)}`.trimEnd() });
  } finally {
    output.discard();
  }
}

export function register(program: Command): void {
  const command = addCommand(program, 'read', 'read the part in the socket into a file', [
    'read --port bench:part.json -o part.s19',
  ])
    .requiredOption('-o, --output <file>', 'ends with .otp, .s19, .hex or .bin')
    .addOption(deviceOption());
  withSocketOptions(command).action(read);
}
