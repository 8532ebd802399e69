// Upper bounds on the bottleneck Steiner distance: over all paths between two sites, the least length of the longest
// stretch between served sites (Duin and Volgenant). A path is taken to go to one of the three served sites nearest to
// each end, and between those along Mehlhorn's tree, which joins the regions of sites nearest to each.
#pragma once

#include <span>
#include <vector>

#include "presolve/relays/residue.hpp"

namespace kconnect::relays {

class SteinerDistances {
 public:
  /// A served site, and the length of a path to it that meets no other.
  struct Near {
    int site;
    double distance;
  };

  explicit SteinerDistances(const Residue& residue);

  /// The nearest first. A served site has only itself.
  [[nodiscard]] std::span<const Near> near(int site) const {
    return std::span(near_).subspan(most_near * site, count_[site]);
  }
  [[nodiscard]] double between(int u, int v) const;
  /// Whether some path that the bounds rest on may use this link.
  [[nodiscard]] bool uses(int link) const { return used_[link] != 0; }

 private:
  static constexpr std::size_t most_near = 3;

  void find_near_sites(const Residue& residue);
  void join_regions(const LinkGraph& graph);
  [[nodiscard]] double bottleneck(int a, int b) const;

  std::vector<Near> near_;
  std::vector<std::size_t> count_;
  std::vector<char> used_;
  // Kruskal's sets, without path compression: the lengths at which they were joined rise towards the root.
  std::vector<int> parent_;
  std::vector<double> joined_at_;
  std::vector<int> joined_as_;
};

}  // namespace kconnect::relays
