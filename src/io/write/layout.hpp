// Where to draw each site. Sites with coordinates go where they are, on a Mercator map if those are degrees. Sites
// without go beside the sites that they are linked to; parts with no coordinates at all are drawn by their links alone.
#pragma once

#include <complex>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect::writing {

using Spot = std::complex<double>;  ///< x + iy, with y upwards.
using Neighbours = std::vector<std::vector<int>>;

struct Box {
  Spot low;
  Spot high;

  [[nodiscard]] double width() const { return high.real() - low.real(); }
  [[nodiscard]] double height() const { return high.imag() - low.imag(); }
};

/// The smallest box around `spots`; empty at the origin if there are none.
Box box_around(const std::vector<Spot>& spots);

enum class LayoutKind { mercator, plane, schematic };

struct Layout {
  LayoutKind kind = LayoutKind::schematic;
  std::vector<Spot> spots;   ///< On a Mercator map x is the longitude, shifted by 360 where that keeps sites together.
  std::vector<int> guessed;  ///< On a map or plane: the sites that have no coordinates.

  /// The spots, scaled so that the longer side of their box is `size`, with its lower left corner at the origin.
  [[nodiscard]] std::vector<Spot> scaled_to(double size) const;
  /// The spots that a link passes between its two sites if it follows `route`; none where it is best drawn straight.
  [[nodiscard]] std::vector<Spot> bends_of(const std::vector<Point>& route, int source, int target) const;
};

/// Deterministic, and close to linear in the size of the network.
Layout lay_out(const std::vector<Site>& sites, bool geographic, const Neighbours& neighbours);

}  // namespace kconnect::writing
