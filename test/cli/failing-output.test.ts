import { spawnSync } from 'node:child_process';
import { existsSync, promises, readdirSync } from 'node:fs';
import { writeProblem } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { COMMAND, EXAMPLE, launch, scratch } from '../helpers/system';

test('a full disk is not blamed on the input', async () => {
  const folder = scratch();
  const rename = jest.spyOn(promises, 'rename').mockRejectedValue(Object.assign(new Error(), { code: 'ENOSPC' }));
  await expect(
    writeProblem(`${folder}/plant.json`, sausagePlant()).finally(() => rename.mockRestore()),
  ).rejects.toMatchObject({
    name: 'Error',
    code: 'ENOSPC',
    message: `${folder}/plant.json: the disk is full`,
  });
  expect(readdirSync(folder)).toEqual([]);
});

test('a write that the system refuses is a failure, and no bad input', () => {
  const limited = 'ulimit -f 1; exec "$@"';
  const command = [process.execPath, COMMAND, 'convert', EXAMPLE, '-o', 'plant.xlsx'];
  const { status, stderr } = spawnSync('sh', ['-c', limited, 'sh', ...command], { cwd: scratch(), encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'error: plant.xlsx: the file would be larger than the system allows\n']);
});

test('with nobody reading either stream, every file is still written', async () => {
  const folder = scratch({ 'plant.json': JSON.stringify(sausagePlant()) });
  const { child, exited } = launch(process.execPath, [COMMAND, 'solve', 'plant.json', '-o', 'a.json', '-o', 'b.html'], {
    cwd: folder,
  });
  child.stdout.destroy();
  child.stderr.destroy();
  expect([await exited, existsSync(`${folder}/a.json`), existsSync(`${folder}/b.html`)]).toEqual([0, true, true]);
});
