// A list of serial numbers from CSV, as spreadsheets save it.
import { messageOf } from '../errors.js';
import { bytesToHex } from '../hex.js';
import { MIB } from '../size.js';
import { decodeText } from '../text/decode.js';
import { eachCsvRow } from './csv-rows.js';
import {
  findSerialColumn,
  listedSerial,
  listError,
  MAX_TITLE_ROWS,
  SERIAL_TITLE,
  type Row,
} from './serial-column.js';
import { MAX_LISTED_SERIALS } from './serial-rule.js';
import { refuseLabelledNumbers, refuseSumOrCount } from './stray-numbers.js';

export const MAX_SERIAL_LIST_BYTES = 8 * MIB;

interface SerialListOptions {
  name: string;
  /** A title, or a place counted from 1. Needed only where the file leaves it open. */
  column?: string;
  /** The code page of the titles, where they are neither UTF-8 nor UTF-16. */
  encoding?: string;
}

interface SerialList {
  serials: bigint[];
  /** How the file was read. */
  notice: string;
}

/** How .xlsx and .ods, and how .xls files start. */
const WORKBOOK_SIGNATURES = ['504B0304', 'D0CF11E0'];

function separatorOf(text: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) return declared[1];
  const unquoted = text.slice(0, 65_536).replace(/"[^"]*"/g, 'text');
  const lines = unquoted.split('\n').filter((line) => line.trim() !== '');
  const isCommon = (mark: string): boolean =>
    2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  // A comma may be part of a number or a note, so any other separator goes first.
  const other = ['\t', ';', '|'].find(isCommon) ?? ',';
  const titles = lines.slice(0, MAX_TITLE_ROWS).filter((line) => SERIAL_TITLE.test(line));
  const inTitles = (mark: string): boolean => titles.some((line) => line.includes(mark));
  return isCommon(',') && inTitles(',') && !inTitles(other) ? ',' : other;
}

/** Two stray quotes, such as inch or ditto marks, make one cell of the rows between them. */
function holdsRows(cell: string, separator: string): boolean {
  const isRow = (line: string): boolean =>
    line.includes(separator) && line.split(separator).some((each) => /^\d+$/.test(each));
  return cell.includes('\n') && cell.split('\n').some(isRow);
}

/** Spreadsheet users keep long numbers as text by writing `'0012` or `="0012"`; scripts write `12.0`. */
function cellText(cell: string): string {
  return cell
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/^(\d{1,15})\.00?$/, '$1')
    .normalize('NFC');
}

function rowsOf(text: string, name: string): Row[] {
  const rows: Row[] = [];
  const separator = separatorOf(text);
  const keep = (record: string[], line: number): void => {
    if (record.some((cell) => holdsRows(cell, separator))) {
      throw new Error(`the quote that opens on line ${line} takes in the rows below it`);
    }
    const cells = record.map((cell) => cell.trim() && cellText(cell));
    if (cells.some(Boolean)) rows.push({ line, cells });
    if (rows.length <= MAX_LISTED_SERIALS + MAX_TITLE_ROWS) return;
    throw new Error(`it has over ${MAX_LISTED_SERIALS} numbers, the most for one job`);
  };
  try {
    eachCsvRow(text, separator, keep);
  } catch (error) {
    throw listError(name, `cannot be read as CSV: ${messageOf(error).slice(0, 200)}. Correct it.`);
  }
  return rows;
}

function cellProblem(cell: string): string | undefined {
  if (/^[\d.,]+e[-+]?\d+$/i.test(cell)) {
    return 'which a spreadsheet has rounded. Format the column as text, and enter the numbers again';
  }
  if (cell === '')
    return 'but other cells of the row are filled. Enter a number, or remove the row';
  return listedSerial(cell) === undefined
    ? 'which is not a whole number. Write digits alone, such as 1000, or hex, such as 0x3E8'
    : undefined;
}

export function parseSerialList(bytes: Uint8Array, options: SerialListOptions): SerialList {
  const { name, encoding = 'latin1' } = options;
  if (WORKBOOK_SIGNATURES.includes(bytesToHex(bytes.subarray(0, 4)))) {
    throw listError(name, 'is a workbook, not a CSV file. Save its sheet as CSV.');
  }
  // Digits are the same in every code page, so only a title can be misread.
  const table = rowsOf(decodeText(bytes, { name, legacy: encoding }), name);
  const column = findSerialColumn(table, name, options.column);
  const { place, titles, rows } = column;
  refuseLabelledNumbers(column, name);

  const lineOf = new Map<bigint, number>();
  for (const { line, cells } of rows) {
    const cell = cells.at(place) ?? '';
    if (titles && cells.length > titles.cells.length && /^\d{3}$/.test(cells[place + 1])) {
      const advice = 'Write the numbers without a thousands separator';
      throw listError(name, `line ${line} has more cells than there are titles. ${advice}.`);
    }
    const problem = cellProblem(cell);
    if (problem) throw listError(name, `line ${line} has "${cell.slice(0, 60)}", ${problem}.`);
    const serial = listedSerial(cell) ?? 0n;
    const earlier = lineOf.get(serial);
    if (earlier)
      throw listError(name, `line ${line} repeats ${serial} of line ${earlier}. Remove one.`);
    lineOf.set(serial, line);
  }
  const serials = [...lineOf.keys()];
  refuseSumOrCount(serials, rows[rows.length - 1].line, name);
  const span = `${serials[0]} on line ${rows[0].line} to ${serials[serials.length - 1]}`;
  return {
    serials,
    notice: `Read ${serials.length} serial numbers from column ${place + 1} of ${name}: ${span}.`,
  };
}
