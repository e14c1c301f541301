import path from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../shared/errors.js';
import { PAPER_NAMES, type PaperName } from '../../../shared/paper.js';
import type { MergeResult } from '../../../shared/station/lot.js';
import { OutputFile } from '../../files/output-file.js';
import { exportAttempts } from '../../ledger/export.js';
import { mergeLedger } from '../../ledger/merge.js';
import { attemptPages } from '../../ledger/queries.js';
import { copyLedger } from '../../ledger/snapshot.js';
import { listLots } from '../../ledger/statistics.js';
import { addCommand, choiceOption } from '../command.js';
import {
  JOB_HELP,
  withFilterOptions,
  withLedger,
  withLotKindOptions,
  type FilterFlags,
} from '../options/ledger-options.js';
import { attemptTable, duplicateText, lotTable } from '../display/ledger-text.js';
import { report, wantsJson } from '../output.js';

interface OutputFlags extends FilterFlags {
  output: string;
  paper?: PaperName;
}

function list(flags: FilterFlags): Promise<void> {
  return withLedger(flags, async (ledger, filter) => {
    const pieces = wantsJson()
      ? exportAttempts(ledger, filter, 'json')
      : attemptTable(attemptPages(ledger, filter));
    for await (const piece of pieces) {
      // Waits for a slow reader, and stops for one that has gone.
      if (await new Promise((resolve) => process.stdout.write(piece, resolve))) return;
    }
  });
}

function lots(flags: FilterFlags): Promise<void> {
  return withLedger(flags, (ledger, filter) => {
    const found = listLots(ledger, filter);
    report({ json: found, text: lotTable(found) });
  });
}

async function save(
  flags: OutputFlags,
  pieces: () => AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const output = new OutputFile(flags.output, flags.job === undefined ? [] : [flags.job]);
  try {
    for await (const piece of pieces()) output.write(piece);
    output.commit();
  } finally {
    output.discard();
  }
}

function exportTo(flags: OutputFlags): Promise<void> {
  const { output } = flags;
  const format = path.extname(output).slice(1).toLowerCase();
  return withLedger(flags, async (ledger, filter) => {
    if (format === 'csv' || format === 'json') {
      await save(flags, () => exportAttempts(ledger, filter, format));
    } else if (format !== 'sqlite') {
      throw new InputError(
        'unknown-output-format',
        `The name ${output} does not say which format to write. End it with .csv, .json or .sqlite; for a PDF, use "gmsprog ledger report".`,
      );
    } else if (Object.values(filter).some((value) => value !== undefined)) {
      throw new InputError(
        'usage',
        'A .sqlite copy holds the whole ledger. Leave out the filters.',
      );
    } else {
      await copyLedger(ledger, output);
    }
    report({ json: { output, format }, text: `Wrote ${output}.` });
  });
}

async function reportLot(flags: OutputFlags): Promise<void> {
  const { output } = flags;
  if (path.extname(output).toLowerCase() !== '.pdf') {
    throw new InputError(
      'unknown-output-format',
      `The report is a PDF. End the name ${output} with .pdf.`,
    );
  }
  const { lotReport } = await import('../../reports/lot-report.js');
  await withLedger(flags, async (ledger, { job = '', virtual }) => {
    await save(flags, async function* () {
      yield await lotReport(ledger, { job, virtual }, flags.paper);
    });
    report({ json: { output, format: 'pdf' }, text: `Wrote ${output}.` });
  });
}

function merge(files: string[]): Promise<void> {
  return withLedger({}, async (ledger) => {
    let all: MergeResult = {
      added: 0,
      updated: 0,
      unchanged: 0,
      duplicateCount: 0,
      duplicates: [],
    };
    for (const file of files) {
      const one = await mergeLedger(ledger, file);
      const [added, updated, unchanged] = [
        all.added + one.added,
        all.updated + one.updated,
        all.unchanged + one.unchanged,
      ];
      all = { ...one, added, updated, unchanged };
    }
    const verdict =
      all.duplicateCount === 0
        ? 'No serial number is used twice.'
        : `Serial numbers used twice: ${all.duplicateCount}. Hold back those parts.`;
    const counts = `Attempts: ${all.added} added, ${all.updated} updated, ${all.unchanged} already here.`;
    const text = [counts, ...all.duplicates.map(duplicateText), verdict].join('\n');
    report({ json: all, text, exit: all.duplicateCount === 0 ? 'passed' : 'check' });
  });
}

export function register(program: Command): void {
  const examples = {
    list: ['ledger --job clock.job', 'ledger --serial 1042 --json'],
    lots: ['ledger lots --real'],
    export: ['ledger export --job clock.job -o lot.csv', 'ledger export -o station-2.sqlite'],
    report: ['ledger report --job clock.job -o lot.pdf'],
    merge: ['ledger merge station-2.sqlite'],
  };
  const ledger = addCommand(
    program,
    'ledger',
    'list, export and merge the record of every attempt',
    Object.values(examples).flat(),
  );
  const add = (name: keyof typeof examples, description: string): Command =>
    addCommand(ledger, name, description, examples[name], { isDefault: name === 'list' });

  withFilterOptions(add('list', 'every attempt, oldest first (the default)')).action(list);
  withLotKindOptions(add('lots', 'each lot with its counts and yield')).action(lots);
  withFilterOptions(add('export', 'write the attempts to a file'))
    .requiredOption(
      '-o, --output <file>',
      'by its ending: .csv, .json, or .sqlite (a copy to merge)',
    )
    .action(exportTo);
  withLotKindOptions(add('report', 'write the lot report as a PDF'))
    .requiredOption('--job <job>', JOB_HELP)
    .requiredOption('-o, --output <file>', 'the PDF')
    .addOption(choiceOption('--paper <size>', 'A4 unless given', PAPER_NAMES))
    .action(reportLot);
  add('merge', "take in other stations' ledgers; exit 1 if a serial number is used twice")
    .argument('<ledger...>', "a .sqlite export, or a station's folder")
    .action(merge);
}
