// Class means from Medeiros, Soler and Queiroz (2023), doi:10.18265/1517-0306a2021id6295:
// CPLEX 20.1 on 20 cores, 1,800 s for classes 1 and 2 and 7,200 s for the others. Gaps are percentages.

export interface PublishedRow {
  cost: number;
  bound: number;
  nodes: number;
  iterations: number;
  seconds: number;
  gap: [mean: number, least: number, most: number];
  split: Record<'holding' | 'setup' | 'backlog' | 'opening', number>;
}

export const PUBLISHED: Record<string, PublishedRow | undefined> = {
  'class 1': {
    cost: 55_447,
    bound: 55_444,
    nodes: 2_913,
    iterations: 158_832,
    seconds: 5,
    gap: [0.01, 0, 0.01],
    split: { holding: 22_099, setup: 10_625, backlog: 22_723, opening: 0 },
  },
  'class 2': {
    cost: 72_209,
    bound: 72_202,
    nodes: 26_446,
    iterations: 1_355_975,
    seconds: 39,
    gap: [0.01, 0.01, 0.01],
    split: { holding: 26_813, setup: 20_356, backlog: 25_041, opening: 0 },
  },
  'class 3': {
    cost: 159_448,
    bound: 154_354,
    nodes: 407_754,
    iterations: 92_098_472,
    seconds: 6_534,
    gap: [3, 0.01, 13.2],
    split: { holding: 63_784, setup: 25_169, backlog: 70_495, opening: 0 },
  },
  'class 4': {
    cost: 226_461,
    bound: 219_026,
    nodes: 398_800,
    iterations: 103_267_081,
    seconds: 7_127,
    gap: [3.17, 0.01, 12.48],
    split: { holding: 62_383, setup: 23_802, backlog: 78_849, opening: 61_428 },
  },
  'class 5': {
    cost: 270_624,
    bound: 256_670,
    nodes: 216_582,
    iterations: 85_844_992,
    seconds: 7_205,
    gap: [5.13, 0.32, 14.81],
    split: { holding: 74_135, setup: 27_248, backlog: 82_982, opening: 86_259 },
  },
};
