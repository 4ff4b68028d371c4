import type { desk as english } from '../en/desk';
import { formats } from './formats';

const { number, count } = formats;

export const desk: typeof english = {
  title: 'Freshlot: planejamento da produção',
  yourPlant: 'Sua planta',
  drop: 'Solte aqui uma planilha, tabelas CSV ou um JSON, ou',
  choose: 'escolha os arquivos',
  starter: 'Baixar uma planilha de exemplo para começar',
  horizonAndTime: 'Horizonte e tempo',
  from: 'Primeiro dia',
  to: 'Último dia',
  seconds: 'Segundos de busca',
  locale: 'Números e datas (--locale)',
  anyLocale: 'como os arquivos indicarem',
  plan: 'Planejar',
  planOn: 'Planejar a partir do último plano',
  planAfresh: 'Planejar do zero',
  whatIf: 'Quanto vale mais um operador ou uma hora?',
  stop: 'Parar e ficar com o melhor até agora',
  print: 'Imprimir',
  download: 'Baixar',
  downloads: { xlsx: 'planilha', html: 'página', json: 'JSON, para continuar outro dia' },
  fileNames: { starter: 'planta', result: 'plano' },
  size: (products, lines, periods) =>
    `${count(products, 'produto')}, ${count(lines, 'linha')}, ${count(periods, 'período')}`,
  startsFrom: (name) => `Plano anterior: ${name}`,
  faults: 'Corrija estes pontos e solte os arquivos de novo',
  moreFaults: (rest, isCut) => `e mais ${isCut ? 'de ' : ''}${number(rest)}`,
  outdated: 'O plano abaixo foi feito antes da última mudança nos dados ou no horizonte.',
  improved: 'A simulação achou um plano mais barato para a planta como está, que agora é o plano abaixo.',
  tooLarge: (mebibytes) => `Os arquivos passam do limite de ${mebibytes} MiB.`,
  unreadable: 'Um arquivo não pôde ser lido. Solte os próprios arquivos, e não a pasta.',
  lost: 'O Freshlot não responde. O comando "freshlot serve" ainda está em execução?',
};
