import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { jobLine } from '../support/job.js';
import { PATIENTLY } from '../support/pty.js';

/** Types these lines, and resolves to the result. */
async function lot(cli, lines, ...args) {
  const { child, ended } = cli.start(['lot', '--job', 'tiny.job', '--json', ...args]);
  child.stdin.end(lines.map((line) => `${line}\n`).join(''));
  const result = await ended;
  return { ...result, json: JSON.parse(result.stdout) };
}

describe('lot', () => {
  it('takes the checksum and a yes, burns a part for each Enter, and ends at the quantity', async () => {
    const cli = jobLine({ quantity: 2, requireChecksum: true });
    expect(await lot(cli, ['0388', 'y', '', 'what?', '', ''], '--port', 'bench')).toMatchObject({
      status: 0,
      json: { stopped: 'lot-complete', attempts: [{ serial: '1' }, { serial: '2' }] },
    });
  });

  it('stops after 3 failures in a row', async () => {
    const cli = jobLine();
    await cli.run('bench', 'new', 'a.json', '--fault', 'empty');
    const { status, json } = await lot(cli, Array(5).fill(''), '--port', 'bench:a.json', '--yes');
    expect([status, json.stopped, json.attempts.length]).toEqual([1, 'failure-streak', 3]);
  });

  it('connects again after an unplug, and rescues on "r"', async () => {
    const cli = jobLine();
    await cli.run('bench', 'new', 'a.json', '--fault', 'unplug:400');
    const { status, json } = await lot(cli, ['', 'r', 'q'], '--port', 'bench:a.json', '--yes');
    expect(status).toBe(0);
    expect(json).toMatchObject({
      attempts: [{ cause: 'link-lost' }, { verdict: 'pass', serial: '1' }],
      lot: { passed: 1, unfinished: 0 },
    });
  });
});

describe('burn --job', () => {
  it('runs 8 sockets, where an unplug of one leaves the others alone', async () => {
    const cli = jobLine();
    await cli.run('bench', 'new', '2.json', '--fault', 'unplug:400');
    const files = Array.from({ length: 8 }, (_, at) => `${at}.json`);
    const { status, json } = await cli.burn(
      files[0],
      ...files.slice(1).flatMap((file) => ['--port', `bench:${file}`]),
    );
    expect(status).toBe(3);
    expect(json.map(({ verdict }) => verdict)).toEqual(
      Array(8).fill('pass').with(2, 'indeterminate'),
    );
    expect(json.map(({ serial }) => serial).sort()).toEqual([...'12345678']);
    expect(files.map((file) => cli.cells(file).id[3])).toEqual(
      json.map(({ serial }) => Number(serial)).with(2, 0),
    );
  });

  it('burns on the other ports if one cannot be opened', async () => {
    const cli = jobLine();
    expect(await cli.burn('a.json', '--port', cli.path('no-such-port'))).toMatchObject({
      status: 3,
      json: [{ verdict: 'pass' }, { verdict: 'fail', serial: null }],
    });
  });

  it('gives the last place in a lot to only one of two processes', async () => {
    const cli = jobLine({ quantity: 1 });
    const results = await Promise.all([cli.burn('a.json'), cli.burn('b.json')]);
    expect(results.map(({ json }) => json.serial ?? json.error.code).sort()).toEqual([
      '1',
      expect.stringMatching(/^(last-parts-in-work|lot-complete)$/),
    ]);
  });

  it('keeps the number of a killed burn for its part, which --resume finishes', async () => {
    const cli = jobLine({ tableBytes: 3000 });
    const { child, output, ended } = cli.start([
      'burn',
      '--job',
      'tiny.job',
      '--port',
      'bench:a.json',
      '--yes',
    ]);
    await vi.waitUntil(() => output.stderr.includes('Verify at 6 V'), {
      ...PATIENTLY,
      interval: 2,
    });
    child.kill('SIGKILL');
    await ended;
    expect(await cli.ledger('--job', 'tiny.job')).toMatchObject([
      { verdict: 'indeterminate', cause: 'crashed', serial: '1' },
    ]);
    expect((await cli.burn('b.json')).json.serial).toBe('2');
    expect(await cli.burn('a.json', '--resume')).toMatchObject({
      status: 0,
      json: { serial: '1' },
    });
    expect([cli.cells('a.json').rom, cli.cells('a.json').id[3]]).toEqual([
      cli.cells('b.json').rom,
      1,
    ]);
  });

  it('burns nothing without a ledger', async () => {
    const cli = jobLine();
    fs.mkdirSync(`${cli.home}/ledger.sqlite`, { recursive: true });
    expect(await cli.burn('a.json')).toMatchObject({
      status: 2,
      json: { error: { code: 'ledger-unwritable' } },
    });
    expect(fs.existsSync(cli.path('a.json'))).toBe(false);
  });
});
