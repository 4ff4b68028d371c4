// Preloaded into a server, whose day is then the one in the file that TEST_DAY_FILE names.
const { readFileSync } = process.getBuiltinModule('node:fs');

const RealDate = Date;
const now = () => new RealDate(`${readFileSync(process.env.TEST_DAY_FILE, 'utf8')}T07:30`).getTime();
globalThis.Date = new Proxy(RealDate, {
  construct: (_, values) => new RealDate(...(values.length > 0 ? values : [now()])),
});
