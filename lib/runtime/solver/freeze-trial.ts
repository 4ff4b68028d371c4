// The process that releasesByTrialSync waits for.
import { json } from 'node:stream/consumers';
import { type FreezeTrial, releasesByTrial } from '../freeze-trials';

void json(process.stdin)
  .then((trial) => releasesByTrial(trial as FreezeTrial))
  .then((released) => process.stdout.write(JSON.stringify(released)));
