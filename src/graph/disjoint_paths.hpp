// Menger's theorem by augmenting paths, for the connectivity test alone. A search costs only what it visits.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect::menger {

/// The links at each site. Loops are left out.
class Network {
 public:
  struct Step {
    int to;
    int link;  ///< An index into the links that the network was made from.
  };

  Network(int sites, const std::vector<Link>& links);

  [[nodiscard]] int size() const { return static_cast<int>(first_.size()) - 1; }
  [[nodiscard]] std::span<const Step> steps(int site) const {
    return {steps_.data() + first_[site], steps_.data() + first_[site + 1]};
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<Step> steps_;
};

/// Paths from one site to a set of targets that share no other site, not even a target.
class SitePaths {
 public:
  explicit SitePaths(const Network& network);

  /// If there are fewer than `wanted` paths: a smallest set of sites that meets them all. `source` is no target.
  std::optional<std::vector<int>> cut(int source, const std::vector<char>& is_target, int wanted);

 private:
  static constexpr int none = -1;

  // In the flow network a site is an arc of capacity 1 from its entrance to its exit.
  struct State {
    std::int64_t entered_in = 0;  ///< The last search that reached the entrance...
    int entered_from = none;      ///< ...and from which site's exit.
    int left_through = none;      ///< From which site's entrance the search reached the exit.
    int previous = none;          ///< The site before this one on its path.
  };

  bool augment(int source, const std::vector<char>& is_target);
  void reroute(int source, int target);

  const Network& network_;
  std::vector<State> state_;
  std::vector<int> exits_;
  std::vector<int> used_;
  std::int64_t search_ = 0;
};

/// Paths from one site to a set of targets that share no link.
class LinkPaths {
 public:
  LinkPaths(const Network& network, std::size_t links);

  /// If there are fewer than `wanted` paths: a smallest set of links that meets them all. `source` is no target.
  std::optional<std::vector<int>> cut(int source, const std::vector<char>& is_target, int wanted);

 private:
  static constexpr int none = -1;

  struct State {
    std::int64_t reached_in = 0;  ///< The last search that reached the site...
    Network::Step back = {};      ///< ...and the way back to its source.
  };

  bool augment(int source, const std::vector<char>& is_target);
  void reroute(int source, int target);

  const Network& network_;
  std::vector<State> state_;
  std::vector<int> towards_;  ///< For each link, the end at which a path leaves it.
  std::vector<int> reached_;
  std::vector<int> used_;
  std::int64_t search_ = 0;
};

}  // namespace kconnect::menger
