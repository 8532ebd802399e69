// Where drawn lines meet away from their ends.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "io/read/joining/cuts.hpp"

namespace kconnect::reading {

constexpr std::size_t most_crossings = 5'000'000;

struct Meeting {
  Point point;
  std::vector<LinePlace> passing = {};  ///< The lines that go on there; at least one.
  int site = -1;                        ///< That of a line that ends there, or else one that lies there.
};

/// The vertices that a line shares with a site, with another line or with itself, among the links that are `chosen`.
std::vector<Meeting> shared_vertices(const std::vector<ResolvedLink>& links, const std::vector<Site>& sites,
                                     const std::function<bool(const ResolvedLink&)>& chosen);

/// One for each pair of segments that cross or touch. Segments that run along each other do neither.
/// Throws InputError beyond the limit.
std::vector<Meeting> crossings(const std::vector<ResolvedLink>& links, Surface surface, std::string_view file);

}  // namespace kconnect::reading
