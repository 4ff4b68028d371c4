// A product's cumulative demand, from 0 to its total, and the points on it at which one supply may hand over to the
// next.
//
// Costs are convex in a delivery's age, so a product's lots serve its demand in turn, one stretch each. Between two
// points a stretch's cost is linear in both its ends, and the points repeat every `unit`. Moving all ends by the same
// share of their gaps therefore keeps every size that is a multiple of the unit, and one direction costs no more:
// some best schedule hands over at points only.
#pragma once

#include <vector>

#include "../plant/plant_data.h"

namespace freshlot {

struct DemandAxis {
  // Stock on hand is taken to serve the first demand. That needs it all to have the same charges, which rise with the
  // day as fast as any other supply's.
  struct Stock {
    int stockEntry;
    double quantity;
  };

  // The lots of one period, or a stock entry that is ready later. Stock that outlasts the lots after it pushes them
  // on by as much as it would have served after their expiry, so each may reach that much further. No delivery gets
  // dearer, which keeps bounds true.
  struct Turn {
    int supply;
    int stockEntry, period;  // One of them is -1.
    Span reach;              // The points between which it can serve. Both ends rise from turn to turn.
  };

  DemandAxis(const PlantData& plant, int product);

  // False if even the coarsest axis would have too many points.
  bool isUsable() const { return !points.empty(); }
  int last() const { return static_cast<int>(points.size()) - 1; }
  int pointAt(double position) const;

  std::vector<double> points;  // rising
  double noise = 0;            // Positions closer than this are one.
  // Where batches are too small or too unlike to count, the unit is only the least size of a lot, or 0.
  double unit = 0;
  bool countsBatches = false;
  int pointsPerUnit = 0;

  std::vector<int> firstPoint;  // [period] of its demand, and one past the last
  std::vector<Stock> stock;     // What can be used before it expires, the dearest to leave first.
  std::vector<Turn> turns;      // In the order in which they are ready.
};

}  // namespace freshlot
