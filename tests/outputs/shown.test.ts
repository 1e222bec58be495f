import { withoutNoise } from '../../src/outputs';
import { stderr, stdout } from './cells';

it('shows a stream whole, wherever the kernel cut it', () => {
  const pieces = ['1', ' ', '2', '\n', '3\nStarting Spark ', 'application\n'];
  expect(withoutNoise([...pieces.map(stdout), stderr('oops\n')])).toEqual([
    stdout('1 2\n3\n'),
    stderr('oops\n')
  ]);
});

it("keeps what follows the failure of EMR's progress monitor", () => {
  const monitor = stderr('Exception in thread cell_monitor-3:\nKeyError\n');
  expect(withoutNoise([monitor, stderr('oops\n')])).toEqual([stderr('oops\n')]);
});
