// Menger's theorem for failures of links and of some sites, by augmenting paths; for the test of a design alone.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect::menger {

/// Failed sites, and indices of failed links.
struct Failure {
  [[nodiscard]] int size() const { return static_cast<int>(sites.size() + links.size()); }

  std::vector<int> sites = {};
  std::vector<int> links = {};
};

/// Paths from one site to a set of targets that share no link and no site that can fail.
class MixedPaths {
 public:
  enum class Target : std::uint8_t { no, yes, even_if_it_can_fail };

  MixedPaths(const std::vector<Link>& links, const std::vector<char>& can_fail);

  void set_target(int site, Target target) { target_[site] = target; }
  /// If there are fewer than `wanted` paths: a smallest failure that meets them all. `source` is no target.
  std::optional<Failure> cut(int source, int wanted);
  /// The sites that the failure just found leaves with the source.
  [[nodiscard]] std::vector<int> side() const;

 private:
  // Site v is an arc from node 2v to node 2v + 1. Arc a ^ 1 undoes arc a. The links follow, with four arcs each.
  struct Arc {
    int head;
    int next;
    int room;
  };

  void add_arc(int tail, int head, int room);
  bool augment(int source);
  bool reach(int arc);
  void send(int arc);
  [[nodiscard]] Failure saturated() const;

  std::vector<Target> target_;
  std::vector<Arc> arcs_;
  std::vector<int> first_;
  std::vector<int> reached_by_;
  std::vector<std::int64_t> reached_in_;
  std::vector<int> reached_;
  std::vector<int> used_;
  std::int64_t search_ = 0;
};

}  // namespace kconnect::menger
