// Imported before anything that needs them, so that the failure says what to do.
for (const name of ['bullmq', 'ioredis']) {
  try {
    require.resolve(name);
  } catch {
    throw new Error(`The queue needs the package ${name}. Install it with: npm install bullmq ioredis`);
  }
}
