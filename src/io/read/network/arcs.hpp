#pragma once

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Each pair of opposite links that are directed becomes one link, at the higher of their costs.
void merge_opposite_arcs(Network& network, Context& context);
/// The same, for formats in which every link is directed.
void merge_opposite_links(Network& network, Context& context);

}  // namespace kconnect::reading
