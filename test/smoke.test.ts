import { solve } from '../lib';
import { sausagePlant } from './helpers/plants';

test.each(['auto', 'paper'] as const)('%s solves a plant that can be worked by hand', async (method) => {
  expect(await solve(sausagePlant(), { method })).toMatchObject({
    format: 1,
    status: 'optimal',
    stoppedBy: 'gap',
    bound: 1340,
    gap: 0,
    plan: {
      cost: { total: 1340, holding: 380, backlog: 0, setup: 60, opening: 900, production: 0, shortage: 0, waste: 0 },
      openings: [{ line: 'sausage', period: 0 }],
      lots: [
        {
          product: 'calabresa',
          line: 'sausage',
          period: 0,
          quantity: 215,
          serves: [
            { period: 0, quantity: 120 },
            { period: 2, quantity: 95 },
          ],
        },
      ],
      fromStock: [],
      shortages: [],
    },
  });
});
