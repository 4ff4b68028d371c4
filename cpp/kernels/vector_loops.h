// Included once per instruction set, with TARGET, kName, kWidth and `lesser` defined.

TARGET inline Pack load(const double* from) { return *reinterpret_cast<const Pack*>(from); }
TARGET inline void store(double* to, Pack value) { *reinterpret_cast<Pack*>(to) = value; }

// Costs are convex in a delivery's age, so later lots serve later runs of demands.
TARGET void sizeLots(const LotTables& tables) {
  const LotTables t = tables;
  const size_t width = t.width, layer = (t.periods + 1) * width;
  for (size_t lane = 0; lane < width; lane += kWidth) {
    Pack withoutLots{};
    store(t.best + lane, withoutLots);
    for (int period = 0; period < t.periods; period++) {
      withoutLots += load(t.fallback + period * width + lane);
      store(t.best + (period + 1) * width + lane, withoutLots);
    }
    for (int slot = 0; slot < t.slots; slot++) {
      const Pack fixed = load(t.fixed + slot * width + lane), unit = load(t.unit + slot * width + lane);
      const double* timing = t.timing - t.dayAt[t.slotPeriod[slot]] + lane;
      const double* before = t.best + slot * layer;
      double* after = t.best + (slot + 1) * layer;
      double* ending = t.ending + slot * layer;
      Pack run = fixed, earlier{};
      store(after + lane, earlier);
      store(ending + lane, run);
      const ptrdiff_t* day = t.dayAt;
      for (size_t at = lane; at < t.periods * width; at += width, day++) {
        const Pack serve = lesser(load(t.demand + at) * (load(timing + *day) + unit), load(t.fallback + at));
        run = lesser(run, earlier + fixed) + serve;
        earlier = load(before + at + width);
        store(ending + at + width, run);
        store(after + at + width, lesser(earlier, run));
      }
    }
  }
}

// The same recursion from the horizon's end, joined with the forward one at every boundary.
TARGET void probeLots(const LotTables& tables, double* suffix, double* forced, double* forbidden) {
  const LotTables t = tables;
  const size_t width = t.width, layer = (t.periods + 1) * width;
  for (size_t lane = 0; lane < width; lane += kWidth) {
    const size_t end = t.periods * width + lane;
    Pack withoutLots{};
    for (size_t at = end; at > lane; at -= width) {
      withoutLots += load(t.fallback + at - width);
      store(suffix + at - width, withoutLots);
    }
    for (int slot = t.slots - 1; slot >= 0; slot--) {
      const Pack fixed = load(t.fixed + slot * width + lane), unit = load(t.unit + slot * width + lane);
      const double* timing = t.timing - t.dayAt[t.slotPeriod[slot]] + lane;
      const double* before = t.best + slot * layer;
      const double* ending = t.ending + slot * layer;
      Pack run = fixed, later{}, with = load(ending + end), without = load(before + end);
      const ptrdiff_t* day = t.dayAt + t.periods;
      for (size_t next = end; next > lane; next -= width) {
        const size_t at = next - width;
        day--;
        const Pack serve = lesser(load(t.demand + at) * (load(timing + *day) + unit), load(t.fallback + at));
        run = lesser(run, later + fixed) + serve;
        later = load(suffix + at);
        with = lesser(with, load(ending + at) + later);
        without = lesser(without, load(before + at) + later);
        store(suffix + at, lesser(later, run));
      }
      store(forced + slot * width + lane, lesser(with, without + fixed));
      store(forbidden + slot * width + lane, without);
    }
  }
}

TARGET void combineColumns(const double* matrix, int stride, const int* index, const double* weight, int count,
                           double* out) {
  for (int row = 0; row < stride; row += kWidth) {
    Pack sum{};
    for (int k = 0; k < count; k++) sum += weight[k] * load(matrix + index[k] * stride + row);
    store(out + row, sum);
  }
}

TARGET void eliminate(double* matrix, int stride, int columns, const double* factor, const double* eta) {
  for (int column = 0; column < columns; column++, matrix += stride) {
    const double scale = factor[column];
    if (scale == 0 && stride > 4 * kLanes) continue;  // A short column is cheaper than a missed branch.
    for (int row = 0; row < stride; row += kWidth) store(matrix + row, load(matrix + row) - scale * load(eta + row));
  }
}

TARGET void squaredRowNorms(const double* matrix, int stride, int columns, double* out) {
  for (int row = 0; row < stride; row += kWidth) {
    Pack sum{};
    for (int column = 0; column < columns; column++) {
      const Pack entry = load(matrix + column * stride + row);
      sum += entry * entry;
    }
    store(out + row, sum);
  }
}

constexpr VectorPath kPath{kName, sizeLots, probeLots, combineColumns, eliminate, squaredRowNorms};
