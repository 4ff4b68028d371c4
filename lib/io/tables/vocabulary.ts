// The names of tables and columns. The first of each list is the one that Freshlot writes.
import type { Value } from '../sheet';

export const TABLES = {
  plant: ['plant', 'settings', 'planta', 'fábrica'],
  periods: ['periods', 'calendar', 'horizon', 'períodos', 'calendário', 'horizonte'],
  resources: ['resources', 'resource', 'recursos', 'recurso'],
  lines: ['lines', 'line', 'linhas', 'linha', 'linhas de produção'],
  products: ['products', 'product', 'items', 'produtos', 'produto', 'itens'],
  demand: ['demand', 'demands', 'orders', 'demanda', 'demandas', 'pedidos', 'procura'],
  routes: ['routes', 'second routes', 'rotas', 'roteiros', 'rotas alternativas', 'segundas rotas'],
  stock: ['stock', 'stocks', 'inventory', 'estoque', 'estoques', 'estoque inicial'],
  capacity: ['capacity', 'capacities', 'capacidade', 'capacidades'],
  availability: ['availability', 'disponibilidade', 'disponibilidades'],
  pinned: ['pinned', 'pins', 'fixadas', 'fixados', 'fixações', 'decisões'],
} as const;

export const COLUMNS = {
  name: ['name', 'nome'],
  id: ['id', 'code', 'código'],
  line: ['line', 'line id', 'linha'],
  resource: ['resource', 'resource id', 'recurso'],
  product: ['product', 'product id', 'product code', 'item', 'sku', 'produto', 'código do produto'],
  period: ['period', 'date', 'day', 'due date', 'week', 'período', 'data', 'dia', 'data de entrega', 'semana'],
  label: ['label', 'rótulo'],
  quantity: ['quantity', 'qty', 'demand', 'amount', 'quantidade', 'qtd', 'qtde', 'demanda'],
  available: ['available', 'availability', 'disponível', 'disponibilidade'],
  capacity: ['capacity', 'capacidade'],
  openingCost: ['opening cost', 'custo de abertura', 'custo de montagem'],
  maxProducts: ['max products', 'maximum products', 'máximo de produtos', 'máx. produtos'],
  unitTime: ['unit time', 'time per unit', 'tempo unitário', 'tempo por unidade', 'tempo de produção'],
  setupTime: ['setup time', 'tempo de setup', 'tempo de preparação', 'tempo de preparo'],
  setupCost: ['setup cost', 'custo de setup', 'custo de preparação', 'custo de preparo'],
  minLot: ['min lot', 'minimum lot', 'lote mínimo', 'lote mín.'],
  unitCost: ['unit cost', 'cost per unit', 'custo unitário', 'custo por unidade', 'custo de produção'],
  holdingCost: [
    'holding cost',
    'custo de estoque',
    'custo de estocagem',
    'custo de armazenagem',
    'custo de armazenamento',
  ],
  backlogCost: ['backlog cost', 'late cost', 'custo de atraso'],
  shelfLife: ['shelf life', 'validade', 'prazo de validade', 'vida útil', 'vida de prateleira'],
  maxDelay: ['max delay', 'maximum delay', 'atraso máximo', 'atraso máx.'],
  shortageCost: ['shortage cost', 'custo de falta', 'custo de ruptura'],
  wasteCost: ['waste cost', 'custo de descarte', 'custo de perda', 'custo de desperdício'],
  lastPeriod: [
    'last period',
    'expiry',
    'expires',
    'expiry date',
    'use by',
    'último período',
    'válido até',
    'vencimento',
    'validade',
    'data de validade',
  ],
  state: ['state', 'status', 'open', 'estado', 'situação', 'aberta'],
} as const;

export type TableName = keyof typeof TABLES;
export type ColumnName = keyof typeof COLUMNS;

export const LINE_FIELDS = ['openingCost', 'maxProducts'] as const;
export const ROUTE_FIELDS = ['unitTime', 'setupTime', 'setupCost', 'minLot', 'unitCost'] as const;
export const PRODUCT_FIELDS = [
  'holdingCost',
  'backlogCost',
  'shelfLife',
  'maxDelay',
  'shortageCost',
  'wasteCost',
] as const;

/** Marks a column of the lines table as a resource, whatever its name. */
export const USES_PREFIX = /^(?:uses|usa)\s*:\s*/i;

/** Without case, accents or differences in spacing. */
export const fold = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ').trim();

/** As `fold`, and also without units in brackets, punctuation and "de". */
export const nameKey = (name: string): string =>
  fold(name.slice(0, 200))
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, '')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => !['de', 'do', 'da', 'of'].includes(word))
    .join('');

function lookUp<Name extends string>(names: Record<Name, readonly string[]>): (value: Value) => Name[] {
  const keys = Object.entries<readonly string[]>(names).map(
    ([name, spellings]) => [name as Name, new Set(spellings.map(nameKey))] as const,
  );
  return (value) => {
    const key = typeof value === 'string' ? nameKey(value) : '';
    return keys.filter(([, spellings]) => spellings.has(key)).map(([name]) => name);
  };
}

const tablesNamed = lookUp(TABLES);
export const columnsNamed = lookUp(COLUMNS);

/** Also takes "Workbook - lines", as spreadsheets name an exported sheet. */
export const tableNamed = (name: string): TableName | undefined =>
  tablesNamed(name)[0] ?? tablesNamed(name.split(' - ').at(-1))[0];

/** How many of the row's cells are column names. */
export const headerScore = (row: readonly Value[]): number =>
  row.slice(0, 100).filter((value) => columnsNamed(value).length > 0).length;
