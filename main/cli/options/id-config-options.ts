import { Option, type Command } from 'commander';
import { parseHex, parseHexBytes } from '../../../shared/hex.js';
import { wholeId } from '../../../shared/programming/plan.js';

export interface IdConfigFlags {
  id?: Uint8Array;
  config?: number;
}

export function configOption(): Option {
  return new Option('--config <hex>', "the CONFIG byte, in place of the image's").argParser(
    (text) => parseHex(text, '--config', 0xff),
  );
}

export function withIdConfigOptions(command: Command): Command {
  return command
    .option('--id <hex>', "up to 15 bytes from 7030H on, in place of the image's", (text) =>
      wholeId(parseHexBytes(text, '--id')),
    )
    .addOption(configOption());
}
