// Included once per instruction set, with TARGET, kName, kWidth and `lesser` defined.

TARGET inline Pack load(const double* from) { return *reinterpret_cast<const Pack*>(from); }
TARGET inline void store(double* to, Pack value) { *reinterpret_cast<Pack*>(to) = value; }

// Wagner and Whitin's recursion, with backlog. Costs are convex in a delivery's age, so later lots serve later runs of
// demands. With serve(k, d) the cheaper of lot k and the fallback for demand d:
//
//   best[0][b]     = the fallbacks of the demands before b
//   ending[k][b+1] = min(ending[k][b], best[k][b] + fixed(k)) + serve(k, b),   ending[k][0] = fixed(k)
//   best[k+1][b]   = min(best[k][b], ending[k][b])
TARGET void sizeLots(const LotTables& tables) {
  const LotTables t = tables;
  const size_t end = t.demands * kLanes, height = end + kLanes;
  for (size_t lane = 0; lane < kLanes; lane += kWidth) {
    Pack withoutLots{};
    store(t.best + lane, withoutLots);
    for (size_t at = lane; at < end; at += kLanes) store(t.best + at + kLanes, withoutLots += load(t.fallback + at));
    for (int used = 0; used < t.layers; used++) {
      const size_t layer = t.layer[used];
      const Pack fixed = load(t.fixed + layer * kLanes + lane), unit = load(t.unit + layer * kLanes + lane);
      const double *timing = t.timing + layer * end, *before = t.best + used * height;
      double *after = t.best + (used + 1) * height, *ending = t.ending + used * height;
      Pack run = fixed, earlier{};
      store(after + lane, earlier);
      store(ending + lane, run);
      for (size_t at = lane; at < end; at += kLanes) {
        const Pack serve = lesser(load(timing + at) + load(t.quantity + at) * unit, load(t.fallback + at));
        run = lesser(run, earlier + fixed) + serve;
        earlier = load(before + at + kLanes);
        store(ending + at + kLanes, run);
        store(after + at + kLanes, lesser(earlier, run));
      }
    }
  }
}

// The same recursion from the horizon's end, joined with the forward one at every boundary. A lot is made or it is
// not, so the lesser of `forced` and `forbidden` is the optimum.
TARGET void probeLots(const LotTables& tables, double* suffix, double* forced, double* forbidden) {
  const LotTables t = tables;
  const size_t height = (t.demands + 1) * kLanes;
  for (size_t lane = 0; lane < kLanes; lane += kWidth) {
    const size_t end = t.demands * kLanes + lane;
    Pack withoutLots{};
    for (size_t at = end; at > lane; at -= kLanes)
      store(suffix + at - kLanes, withoutLots += load(t.fallback + at - kLanes));
    for (int used = t.layers - 1; used >= 0; used--) {
      const size_t layer = t.layer[used];
      const Pack fixed = load(t.fixed + layer * kLanes + lane), unit = load(t.unit + layer * kLanes + lane);
      const double* timing = t.timing + layer * t.demands * kLanes;
      const double *before = t.best + used * height, *ending = t.ending + used * height;
      Pack run = fixed, later{}, with = load(ending + end), without = load(before + end);
      for (size_t next = end; next > lane; next -= kLanes) {
        const size_t at = next - kLanes;
        const Pack serve = lesser(load(timing + at) + load(t.quantity + at) * unit, load(t.fallback + at));
        run = lesser(run, later + fixed) + serve;
        later = load(suffix + at);
        with = lesser(with, load(ending + at) + later);
        without = lesser(without, load(before + at) + later);
        store(suffix + at, lesser(later, run));
      }
      store(forced + layer * kLanes + lane, lesser(with, without + fixed));
      store(forbidden + layer * kLanes + lane, without);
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

TARGET int ratioTest(const double* entries, const double* rooms, int count, double give, double longest) {
  const Pack zero{}, least = zero + kPivotTolerance;
  Pack steps = zero + longest;
  for (int at = 0; at < count; at += kWidth) {
    const Pack entry = load(entries + at), room = load(rooms + at);
    const Pack step = ((room > zero ? room : zero) + give) / (entry > least ? entry : least);
    steps = entry > least ? lesser(steps, step) : steps;
  }
  for (int lane = 0; lane < kWidth; lane++) longest = std::min(longest, steps[lane]);
  Pack largest = least, place = zero - 1, places = zero;
  for (int lane = 0; lane < kWidth; lane++) places[lane] = lane;
  for (int at = 0; at < count; at += kWidth, places += kWidth) {
    const Pack entry = load(entries + at), tied = load(rooms + at) <= longest * entry ? entry : zero;
    place = tied > largest ? places : place;
    largest = tied > largest ? tied : largest;
  }
  int best = 0;
  for (int lane = 1; lane < kWidth; lane++) best = largest[lane] > largest[best] ? lane : best;
  return static_cast<int>(place[best]);
}

TARGET void measureRoom(const double* column, double side, const double* values, const double* lower,
                        const double* upper, int count, double* entries, double* rooms) {
  for (int at = 0; at < count; at += kWidth) {
    const Pack entry = side * load(column + at), value = load(values + at);
    store(entries + at, entry > 0 ? entry : -entry);
    store(rooms + at, entry > 0 ? value - load(lower + at) : load(upper + at) - value);
  }
}

TARGET int steepest(const double* sizes, double sign, const double* weights, int count, double least) {
  const Pack zero{};
  Pack greatest = zero, place = zero - 1, places = zero;
  for (int lane = 0; lane < kWidth; lane++) places[lane] = lane;
  for (int at = 0; at < count; at += kWidth, places += kWidth) {
    const Pack size = sign * load(sizes + at), score = size > least ? size * size / load(weights + at) : zero;
    place = score > greatest ? places : place;
    greatest = score > greatest ? score : greatest;
  }
  int best = 0;
  for (int lane = 1; lane < kWidth; lane++) best = greatest[lane] > greatest[best] ? lane : best;
  return static_cast<int>(place[best]);
}

constexpr VectorPath kPath{kName,           sizeLots,  probeLots,   combineColumns, eliminate,
                           squaredRowNorms, ratioTest, measureRoom, steepest};
