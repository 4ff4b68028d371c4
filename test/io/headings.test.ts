// What a heading says: its units, its many names, and whether it can be ignored.
import { Random } from '../../lib/support/random';
import { seeds } from '../helpers/plants';
import { bakeryRefusal, matching, readBakery } from '../helpers/reading';

const lines = (heading: string, value: unknown = 480) => ({ lines: `line;${heading}\noven;${value}` });
const products = (headings: string, values: string) => ({ products: `product;line;${headings}\npie;oven;${values}` });
const orders = (heading: string) => ({ demand: `product;date;${heading}\npie;2027-04-16;2` });
const route = (fields) => ({ products: [{ routes: [fields] }] });

describe('units', () => {
  test.each<[string, object, object]>([
    [
      'hours beside minutes',
      { ...lines('capacity (min)'), ...products('unit time (h/kg);setup time [h]', '0,002;0,5') },
      route({ unitTime: 0.12, setupTime: 30 }),
    ],
    [
      'minutes beside hours',
      { ...lines('Capacidade h/dia', 8), ...products('Setup (min);tempo unitário (s por un)', '30;36') },
      route({ unitTime: 0.01, setupTime: 0.5 }),
    ],
    ['a rate', { ...lines('capacity (min)'), ...products('Produtividade (kg/h)', '20') }, route({ unitTime: 3 })],
    [
      'a rate under the name of a time',
      { ...lines('capacity (h)', 8), ...products('unit time (kg/h)', '20') },
      route({ unitTime: 0.05 }),
    ],
    [
      'times on the clock',
      { ...lines('capacity', '8:00'), ...products('setup time (min);unit time (mm:ss)', '0:45;1:30') },
      { lines: [{ capacity: 480 }], ...route({ unitTime: 1.5, setupTime: 45 }) },
    ],
    [
      'a row of units with dashes',
      { lines: 'line;capacity\n-;min\noven;480', products: 'product;line;setup time\n-;-;h\npie;oven;1' },
      route({ setupTime: 60 }),
    ],
    ['a shelf life on the clock', products('shelf life (h)', '60:00:00'), { products: [{ shelfLife: 2 }] }],
    ["the plant's unit", { ...products('setup time (h)', '1'), plant: 'time unit\nmin' }, route({ setupTime: 60 })],
    [
      'tonnes beside kilograms',
      { ...orders('quantity (t)'), ...products('min lot (kg);unit cost (R$/kg);setup cost (R$ mil)', '500;3;2') },
      route({ minLot: 0.5, unitCost: 3, setupCost: 2 }),
    ],
    [
      'a time for 100',
      { ...lines('capacity (min)'), ...orders('qty (kg)'), ...products('unit time (min/100 kg)', '5') },
      route({ unitTime: 0.05 }),
    ],
    [
      'holding by the week',
      products('shelf life (days);holding cost ($/kg/week)', '3;1,4'),
      { products: [{ holdingCost: 0.2 }] },
    ],
    [
      'days that differ, in the unit of the usual one',
      { ...lines('capacity (h)', 8), ...products('setup time (min)', '30'), capacity: 'line;2027-04-19\noven;4' },
      { lines: [{ capacity: [8, 4] }] },
    ],
  ])('%s', async (_, tables: any, problem) =>
    expect(await readBakery(tables)).toMatchObject({ problem, warnings: [] }),
  );

  test.each(seeds(25))('the same route in any units is the same route, seed %i', async (seed) => {
    const random = new Random(seed);
    const time = () => random.pick(Object.entries({ s: 1 / 60, min: 1, h: 60 }));
    const mass = () => random.pick(Object.entries({ g: 0.001, kg: 1, t: 1000 }));
    const [setupIn, setupSize] = time();
    const [timeIn, timeSize] = time();
    const [perIn, perSize] = mass();
    const [lotIn, lotSize] = mass();
    const [setupTime, unitTime, minLot] = [0, 0, 0].map(() => random.pick([1e-6, 0.37, 1, 60, 1e6]));
    const speed =
      seed % 2
        ? [`unit time (${timeIn}/${perIn})`, (unitTime * perSize) / timeSize]
        : [`rate (${perIn}/${timeIn})`, timeSize / unitTime / perSize];
    const tables = products(
      `setup time (${setupIn});${speed[0]};min lot (${lotIn})`,
      [setupTime / setupSize, speed[1], minLot / lotSize].join(';'),
    );
    const [read] = (
      await readBakery({ ...lines('capacity (min)'), ...orders('quantity (kg)'), ...tables }, { locale: 'en' })
    ).problem.products[0].routes;
    expect([read.setupTime / setupTime, read.unitTime / unitTime, read.minLot / minLot]).toEqual(
      [1, 1, 1].map((one) => expect.closeTo(one, 10)),
    );
  });

  test.each<[object, RegExp]>([
    [
      products('unit time (s);setup time (h)', '1;1'),
      /lines.csv, row 1, column B: "capacity" has no unit of time, while other columns are in h and s/,
    ],
    [products('rate (kg/h)', '20'), /"capacity" has no unit of time/],
    [
      { ...lines('capacity (hh:mm)', '8:00'), ...products('setup time', '1') },
      /"setup time" has no unit of time, while other columns are in h:mm/,
    ],
    [lines('capacity', '8 h'), /its unit goes in the column's heading/],
    [{ ...lines('capacity (min)'), ...products('unit time (min/100 kg)', '5') }, /demand.csv.*has no unit of quantity/],
    [products('rate', '20'), /"rate" needs a unit such as min\/kg or kg\/h/],
    [{ ...lines('capacity (min)'), ...products('rate (kg/h)', '0') }, /must be above 0/],
    [{ ...lines('capacity (min)'), ...products('rate (kg/h);unit time', '20;1') }, /disagrees with the unit time/],
    [{ ...orders('quantity (cx)'), ...products('min lot (kg)', '5') }, /is in kg, which cannot be converted to the cx/],
    [products('setup cost (R$);unit cost (US$)', '1;1'), /is in us\$, which cannot be converted/],
    [products('holding cost (%)', '2'), /holding cost needs a unit such as \$\/kg\/day, not "%"/],
    [products('setup time (kg)', '2'), /setup time needs a unit such as min/],
    [lines('capacity (h/week)', 40), /is per week, but must be for one whole period/],
    [
      { ...lines('capacity (kg/day)'), ...products('setup time (min)', '5') },
      /is in kg, but the products take min of it/,
    ],
    [{ ...lines('capacity (min)'), ...products('unit time', '0:30') }, /could be in hours or in minutes/],
  ])('that cannot be settled are refused: %j', async (tables: any, message) =>
    expect(await bakeryRefusal(tables)).toMatch(message),
  );
});

test("an ERP's export is read by its own names, and descriptions are kept", async () => {
  const { problem, warnings } = await readBakery({
    products: 'Código;Produto;Centro de trabalho;Vida útil (dias);Multa por atraso\n41;Torta de frango;oven;3;2',
    demand: 'Nº Pedido;Cliente;Cód. Produto;Descrição;Dt. Entrega;Qtde (kg);UM\n9;Bar;41;Torta;16/04/2027;5;KG',
    stock: 'Produto;Lote;Saldo (kg);Dt. Venc.\nTorta de frango;A7;3;16/04/2027',
  });
  const stock = [{ quantity: 3, lastPeriod: 0 }];
  expect([problem.products, warnings]).toEqual([
    [
      {
        id: '41',
        orders: [{ period: 0, quantity: 5, id: '9', customer: 'Bar' }],
        name: 'Torta de frango',
        demand: [5],
        routes: [{ line: 'oven' }],
        shelfLife: 3,
        backlogCost: 2,
        stock,
      },
    ],
    [],
  ]);
});

test.each<[object, RegExp]>([
  [{ ...lines('capacity', 8), ...products('setup time (min)', '5') }, /^!.*8 is taken in min/],
  [products('unit time;shelf life;Lote (kg)', '1;2;50'), /^!.*looks like the min lot/],
  [products('unit time;shelf life;stock', '1;2;50'), /^!.*quantity is not read from this table/],
  [products('colour', 'red'), /^!.*unknown column "colour" is ignored .*`products,colour,ignore,,`/],
  [{ demand: 'product,Mon,Tue,Week total\npie,1,2,3' }, /^[^!].*"Week total" is ignored/],
  [products('shelf lfe', '2'), /^!.*did you mean "shelf life"\? .*goods never expire/],
  [products('kg a minute', '2'), /^!.*every unit takes 1 of time/],
  [{ stock: 'product,quantity,good until\npie,1,2027-04-16' }, /^!.*stock never expires/],
  [
    { ...products('shelf life', '2'), plant: 'calendar days\nyes', stock: 'product,quantity,last period\npie,1,' },
    /^!.*the stock of pie has no expiry date/,
  ],
  [
    { demand: 'product,date,quantity,stock\npie,2027-04-16,9,4' },
    /^!.*could be the quantity, which is taken from column C/,
  ],
  [{ demand: 'product,date,quantity,status\npie,2027-04-16,9,B' }, /^!.*not known what "B" stands for/],
  [
    { demand: 'product,date,quantity,unit\npie,2027-04-16,9,kg\npie,2027-04-16,1,t' },
    /^!.*brought to that of its first \(kg\)/,
  ],
  [{ demand: 'product,overdue,2027-04-16\npie,7,9' }, /^!.*"overdue" is ignored. It holds figures/],
  [lines('capacity;bakers', '480;3'), /^!.*"bakers" is ignored. It holds figures/],
  [lines('capacity (turnos)', 2), /^!.*"turnos" is no unit that Freshlot knows/],
  [
    { ...products('setup time (h)', '1'), demand: 'product,2027-04-16,2027-04-17\npie,1,1' },
    /^!.*480 is taken in h.*no likely length/,
  ],
  [{ products: 'product,line,unit time (min)\npie,oven,2\ntart,oven,' }, /^!.*row 3.*a unit takes 1 min/],
  [{ plant: 'name,form\nBakery,2027-04-16' }, /^!.*unknown setting "form".*did you mean "from"/],
])('what is ignored or assumed stands out if it can change the plan: %j', async (tables: any, warning) => {
  expect((await readBakery(tables)).warnings.filter((line) => !line.includes('dates have gaps'))).toEqual(
    matching(warning),
  );
});

test('a column that is nearly a resource is refused', async () => {
  const tables = { ...lines('capacity;Bakers', '480;3'), resources: 'resource,available\nBaker,2' };
  expect(await bakeryRefusal(tables)).toMatch(/column C: there is no resource "Bakers"; did you mean "Baker"/);
});

test('one run reports every missing column of every table', async () => {
  const message = await bakeryRefusal({
    lines: 'line,hrs\noven,8',
    products: 'thing,place\npie,oven',
    demand: 'product,when,qty\npie,Fri,1',
    stock: 'product,left\npie,1',
  });
  expect(message.match(/\w+\.csv|(?<=named )"\w+"/g).join(' ')).toBe(
    'demand.csv "period" lines.csv "capacity" products.csv "product" products.csv "line" stock.csv "quantity"',
  );
});
