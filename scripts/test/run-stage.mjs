// A process that runs the stage named, and sends the outcomes to its parent.
import path from 'node:path';

import { ROOT } from '../environment.mjs';
import { STAGES } from './stages.mjs';

// It saves seconds in each Python process, and changes no result.
process.env.PYTHONPATH = path.join(ROOT, 'tests', 'site');

const outcomes = [];
try {
  for (const outcome of STAGES[process.argv[2]]()) {
    outcomes.push(outcome);
  }
} catch (error) {
  outcomes.push({ name: error.message, status: 'failed' });
}
process.send(outcomes, () => process.disconnect());
