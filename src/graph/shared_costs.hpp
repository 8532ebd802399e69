// A lower bound for needs up to 2, by sharing each link's cost among the served sites.
//
// Take a group's served sites in any order, those of need 2 first. In the lanes of model/orientation.hpp, a cheapest
// design carries a unit of flow from each to those before it: at most y + z/2 along a link, and for a site of need 2 at
// most z/2, of which at most half passes a site that can fail. Charge each flow a share of each link's cost, and a toll
// at such sites. The design then costs at least the sum of the shortest paths at these charges, less the tolls that the
// flows may pay and what the shares exceed the costs by. That holds for any charges; here they come from heights.
#pragma once

#include <vector>

#include "graph/link_graph.hpp"
#include "model/needs.hpp"

namespace kconnect {

/// What one served site is charged: for a link, in proportion to the drop in height that its ends' tolls leave.
struct Terrain {
  struct Spot {
    int site;
    double height;
    double toll;  ///< For each link at the site. It counts only where most_flow_at() is finite.
  };

  int source;
  std::vector<Spot> spots;  ///< Each site at most once. The others, and any with a negative or NaN, have 0 for both.
};

/// Each served site's place among those of its group, in this order of all of them. A relay comes after them.
std::vector<int> places_of(const std::vector<int>& order, const Needs& needs);

/// What the flow from `source` sums to over the links at `site`, at most.
double most_flow_at(int site, int source, const Needs& needs, const std::vector<int>& place);

/// `terrains` has one entry for each served site, in their order. A link's shares are scaled to its cost; only if it is
/// `full` may they exceed it. The sums are in floating point, less a margin.
double bound_by_shares(const LinkGraph& graph, const Needs& needs, const std::vector<Terrain>& terrains,
                       const std::vector<char>& full);

}  // namespace kconnect
