// Shared by every command that takes an image.
import type { Command } from 'commander';
import { ROM_LAST, type DeviceName } from '../../../shared/device/memory.js';
import { parseHex } from '../../../shared/hex.js';
import type { LoadedImage } from '../../../shared/image/load.js';
import { readImageFile, type ImageFileOptions } from '../../files/image-file.js';
import { deviceOption } from '../command.js';
import { tell, tellWarnings } from '../output.js';

export interface ImageOptions {
  device: DeviceName;
  base?: number;
  invert?: boolean;
}

export function withImageOptions(
  command: Command,
  invertHelp = 'the file holds complemented bytes',
): Command {
  return command
    .addOption(deviceOption())
    .option('--base <hex>', 'first address of a raw binary of an unusual size', (text) =>
      parseHex(text, '--base', ROM_LAST),
    )
    .option('--invert', invertHelp);
}

export function tellHowLoaded({ notices, warnings }: LoadedImage): void {
  for (const notice of notices) tell(notice);
  tellWarnings(warnings);
}

/** Reads an image, and tells on standard error how it was read. */
export function loadImageArgument(file: string, options: ImageFileOptions): LoadedImage {
  const loaded = readImageFile(file, options);
  tellHowLoaded(loaded);
  return loaded;
}
