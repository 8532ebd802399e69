// All the cuts along one spanning forest of the solution, in near-linear time however deeply they are nested. Against
// link failures these are the cuts round its subtrees. Against node failures each site splits its tree into pieces,
// which need a cut each and, at k = 2, must be connected: the weakest partition of the pieces is found exactly.
// Where most is built, the forest is the built one, and these are nearly all the rows that the problem needs.
#include <algorithm>

#include "graph/forest_packing.hpp"
#include "separation/forest_rows.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

class ForestSearch {
 public:
  explicit ForestSearch(Round& round)
      : round_(round),
        support_(round.support),
        forest_(support_),
        rows_(support_.requirement, forest_, round.all_links),
        leaving_(support_.size(), 0),
        passing_(support_.size(), 0) {}

  void search() {
    sum_links();
    auto between = between_children_.begin();
    std::vector<Tie> ties;
    for (int place = 0; place < support_.size() && !round_.over(); ++place) {
      if (!support_.requirement.nodes_fail() || forest_.parent(place) == place) offer_subtree(place);
      for (ties.clear(); between != between_children_.end() && forest_.parent(between->a) == place; ++between) {
        ties.push_back(*between);
      }
      if (support_.requirement.nodes_fail() && forest_.end(place) > place + 1) fail(place, ties);
    }
  }

 private:
  using Range = RangedParts::Range;

  // A link leaves each subtree on the way up from either end, and passes each of their parents but the last.
  void sum_links() {
    for (int edge = 0; edge < support_.graph.edge_count(); ++edge) {
      const double x = support_.x[edge];
      const int u = forest_.place_of(support_.graph.edge(edge).u);
      const int v = forest_.place_of(support_.graph.edge(edge).v);
      const int above_u = forest_.highest_without(u, v);
      const int above_v = forest_.highest_without(v, u);
      for (const auto& [end, above] : {std::pair(u, above_u), std::pair(v, above_v)}) {
        if (above < 0) continue;
        leaving_[end] += x;
        leaving_[forest_.parent(above)] -= x;
        passing_[end] += x;
        passing_[above] -= x;
      }
      if (above_u >= 0 && above_v >= 0) between_children_.push_back({above_u, above_v, x});
    }
    for (int place = support_.size() - 1; place >= 0; --place) {
      if (forest_.parent(place) == place) continue;
      leaving_[forest_.parent(place)] += leaving_[place];
      passing_[forest_.parent(place)] += passing_[place];
    }
    std::ranges::stable_sort(between_children_, {}, [&](const Tie& tie) { return forest_.parent(tie.a); });
  }

  void offer_subtree(int place) {
    const int end = forest_.end(place);
    if (end - place == support_.size()) return;
    offer({{0, place, 0}, {place, end, 1}, {end, support_.size(), 0}}, 2, {},
          leaving_[place] - support_.requirement.across());
  }

  // The pieces are the children's subtrees and, last, the rest of the tree. Other trees go with the last piece.
  void fail(int place, std::vector<Tie>& ties) {
    children_.clear();
    for (int child = place + 1; child < forest_.end(place); child = forest_.end(child)) children_.push_back(child);
    const auto piece_of = [&](int child) {
      return static_cast<int>(std::ranges::lower_bound(children_, child) - children_.begin());
    };
    for (Tie& tie : ties) tie = {piece_of(tie.a), piece_of(tie.b), tie.weight};
    const int last = static_cast<int>(children_.size()) - (forest_.parent(place) == place ? 1 : 0);
    if (last == 0) return;
    for (int piece = 0; piece < last; ++piece) {
      if (passing_[children_[piece]] > integrality) ties.push_back({piece, last, passing_[children_[piece]]});
    }

    const int needed = support_.requirement.across(1);
    cut_.assign(last + 1, 0);
    for (const Tie& tie : ties) {
      cut_[tie.a] += tie.weight;
      cut_[tie.b] += tie.weight;
    }
    for (int piece = 0; piece < std::ssize(children_); ++piece) {
      // With links of 1 or more to the site, the node cut says more than the cut.
      if (leaving_[children_[piece]] - cut_[piece] < 1 - integrality) offer_subtree(children_[piece]);
    }
    for (int piece = 0; piece <= (last > 1 ? last : 0); ++piece) {
      offer_pieces(place, 2, cut_[piece] - needed, [&](int other) { return other == piece ? 1 : 0; });
    }
    if (needed > 1 || last < 2 || !round_.with_partitions) return;
    const WeakestPartition weakest = weakest_partition(last + 1, ties);
    offer_pieces(place, weakest.parts, weakest.slack, [&](int piece) { return weakest.part_of[piece]; });
  }

  template <class PartOf>
  void offer_pieces(int place, int parts, double slack, PartOf part_of) {
    if (slack > -least_violation) return;
    const int last = part_of(static_cast<int>(cut_.size()) - 1);
    std::vector<Range> ranges = {{0, place, last}};
    for (int piece = 0; piece < std::ssize(children_); ++piece) {
      ranges.push_back({children_[piece], forest_.end(children_[piece]), part_of(piece)});
    }
    ranges.push_back({forest_.end(place), support_.size(), last});
    offer(ranges, parts, {(*forest_.sites())[place]}, slack);
  }

  void offer(const std::vector<Range>& ranges, int count, const std::vector<int>& failed, double slack) {
    if (slack > -least_violation) return;
    const auto [row, sites] = rows_.make(ranges, count, failed);
    if (round_.rows_are_stored && row->members().empty()) round_.sites_in_violated += sites;
    round_.offer(row, slack);
  }

  Round& round_;
  const Support& support_;
  HeaviestForest forest_;
  ForestRows rows_;
  std::vector<double> leaving_;  // For each place: x of the links out of its subtree,
  std::vector<double> passing_;  // and of those among them that leave its parent's subtree too.
  std::vector<Tie> between_children_;
  std::vector<int> children_;
  std::vector<double> cut_;
};

}  // namespace

void separate_along_forest(Round& round) { ForestSearch(round).search(); }

}  // namespace kconnect
