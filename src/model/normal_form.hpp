// A general problem as one without supplies or best effort, with the same designs at the same costs.
//
// Supplies. With K the greatest need, each supply gets K built links to one root that cannot fail. Fewer than K
// failures then part a site from the root exactly if they part it from every supply that is left.
//
// Blocks. For needs up to 2 the network of all candidates is split into its blocks, which become groups. A site stands
// in each of its blocks for the greatest need behind it, and no more than 1 can be asked across a bridge. With
// supplies, nothing is owed behind a failed site, so the site at which a block hangs from the root cannot fail in it.
// This is best effort. If all the candidates together meet the requirement, it is the requirement itself.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace kconnect {

class NormalForm {
 public:
  enum class Split : bool { only_for_best_effort, where_it_helps };

  /// Keeps a reference to `given`. `k` is the need of a site that states none.
  NormalForm(const Instance& given, int k, Split split = Split::where_it_helps);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// It has no Needs if one k for all sites says the same.
  [[nodiscard]] const Requirement& requirement() const { return requirement_; }

  /// The given problem's links for a design of this one.
  [[nodiscard]] Design lift(const Design& design) const;
  /// The ends, in this problem, of those of the given problem's candidates that it has.
  [[nodiscard]] std::vector<Edge> image(const Design& design) const;

 private:
  struct Network;

  void add_supplies(Network& network) const;
  void keep_whole(const Network& network);
  void split_into_blocks(const Network& network);
  int add_site(int origin, int need, bool fails, int group);
  void add_link(const Edge& link, bool built, int u, int v);
  void keep_pairs(const std::vector<int>& sites);
  void state_requirement();

  const Instance& given_;
  Problem problem_;
  Requirement requirement_;
  std::vector<int> site_origins_;
  std::vector<Edge> link_origins_;
  std::vector<int> paired_as_;  // For each given site: the one that has its unlisted pairs here, or -1.
  std::vector<int> need_;
  std::vector<char> can_fail_;
  std::vector<int> group_;
};

}  // namespace kconnect
