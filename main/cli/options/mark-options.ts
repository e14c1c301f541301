// The flags of `job create` that say which serial numbers go where.
import { Option, type Command } from 'commander';
import { ROM_LAST } from '../../../shared/device/memory.js';
import { InputError } from '../../../shared/errors.js';
import { parseHex } from '../../../shared/hex.js';
import type { JobSettings, SerialSettings } from '../../../shared/job/create-job.js';
import { DATE_FORMATS, type DateFormat } from '../../../shared/job/date-code.js';
import { MAX_SERIAL_LIST_BYTES, parseSerialList } from '../../../shared/job/serial-list.js';
import {
  BYTE_ORDERS,
  MAX_SERIAL_WIDTH,
  SERIAL_ENCODINGS,
} from '../../../shared/job/serial-rule.js';
import { parseSerial } from '../../../shared/job/serial-text.js';
import { readUserFile } from '../../files/read-file.js';
import { choiceOption, wholeNumber } from '../command.js';
import { tell } from '../output.js';

export interface MarkFlags {
  /** False with --no-serial. */
  serial: boolean;
  serialStart?: bigint;
  serialStep?: bigint;
  serialLast?: bigint;
  serialList?: string;
  serialColumn?: string;
  serialListEncoding?: string;
  serialAddress?: number;
  serialReserved?: boolean;
  serialWidth?: number;
  serialOrder?: SerialSettings['order'];
  serialEncoding?: SerialSettings['encoding'];
  series?: string;
  checksumAddress?: number;
  dateAddress?: number;
  dateFormat?: DateFormat;
}

function numberOption(flag: string, description: string): Option {
  return new Option(`${flag} <number>`, description).argParser((text) => parseSerial(text, flag));
}

function addressOption(flag: string, description: string): Option {
  return new Option(`${flag} <hex>`, description).argParser((text) =>
    parseHex(text, flag, ROM_LAST),
  );
}

export function withMarkOptions(command: Command): Command {
  const serialOptions = [
    numberOption('--serial-start', 'the first serial number (default: 1)'),
    numberOption('--serial-step', 'from one to the next (default: 1)'),
    numberOption('--serial-last', 'the last that may be used (default: the largest that fits)'),
    new Option('--serial-list <file>', 'a CSV file of numbers, in place of start, step and last'),
    new Option('--serial-column <title|place>', "the list's column, if several hold numbers"),
    new Option(
      '--serial-list-encoding <name>',
      "the code page of the list's titles, such as euc-kr",
    ),
    addressOption('--serial-address', 'in the ID area or in free ROM (default: 7030)'),
    new Option('--serial-reserved', "that address is a gap in the ROM's data, kept for the number"),
    new Option('--serial-width <bytes>', '(default: 4)').argParser(
      wholeNumber('--serial-width', 1, MAX_SERIAL_WIDTH),
    ),
    choiceOption('--serial-order <order>', 'the byte order; high-first unless given', BYTE_ORDERS),
    choiceOption('--serial-encoding <name>', 'binary unless given', SERIAL_ENCODINGS),
    new Option('--series <name>', 'jobs of one series never share a number, whatever their images'),
  ];
  const noSerial = new Option('--no-serial', 'give the parts no serial number');
  [
    ...serialOptions,
    noSerial.conflicts(serialOptions.map((option) => option.attributeName())),
    addressOption('--checksum-address', 'put the checksum (2 bytes) here in the ID area'),
    addressOption('--date-address', 'put the date of the burn (BCD) here in the ID area'),
    choiceOption('--date-format <format>', 'yyww (ISO week) unless given', DATE_FORMATS),
  ].forEach((option) => command.addOption(option));
  return command;
}

function listedSerials({
  serialList,
  serialColumn,
  serialListEncoding,
}: MarkFlags): bigint[] | undefined {
  if (serialList === undefined) {
    if ((serialColumn ?? serialListEncoding) === undefined) return undefined;
    throw new InputError('usage', '--serial-column and --serial-list-encoding need --serial-list.');
  }
  const bytes = readUserFile(serialList, 'serial list', MAX_SERIAL_LIST_BYTES);
  const options = { name: serialList, column: serialColumn, encoding: serialListEncoding };
  const { serials, notice } = parseSerialList(bytes, options);
  tell(notice);
  return serials;
}

export function markSettings(
  flags: MarkFlags,
): Pick<JobSettings, 'serial' | 'checksumAddress' | 'dateCode'> {
  const { checksumAddress, dateAddress, dateFormat } = flags;
  if (dateFormat && dateAddress === undefined) {
    throw new InputError('usage', '--date-format needs --date-address, such as 7036.');
  }
  const serial = {
    start: flags.serialStart,
    step: flags.serialStep,
    last: flags.serialLast,
    list: listedSerials(flags),
    address: flags.serialAddress,
    reserved: flags.serialReserved,
    width: flags.serialWidth,
    order: flags.serialOrder,
    encoding: flags.serialEncoding,
    series: flags.series,
  };
  return {
    serial: flags.serial ? serial : null,
    checksumAddress,
    dateCode:
      dateAddress === undefined
        ? undefined
        : { address: dateAddress, format: dateFormat ?? 'yyww' },
  };
}
