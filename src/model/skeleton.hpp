// A few of the unlisted pairs that can stand for all of them: k breadth-first forests, each among the pairs that the
// earlier ones left. Whatever all pairs keep connected under fewer than k failures of sites and links, these do too
// (Cheriyan, Kao and Thurimella; Even, Itkis and Rajsbaum for mixed failures).
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace kconnect {

/// At most k(n - 1) pairs.
std::vector<Edge> pair_skeleton(const Instance& instance, int k);

/// The fixed links, the listed candidates and pair_skeleton(), in this order.
std::vector<Edge> possible_links(const Instance& instance, int k);

}  // namespace kconnect
