// A directed file lists a two-way link as two arcs. Between two sites there may be several such links, as there are
// parallel streets, and the two arcs of each are recognised by their equal cost.
#include "io/read/network/arcs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "io/read/geo/surface.hpp"
#include "io/read/network/parallel.hpp"

namespace kconnect::reading {
namespace {

using ArcPairs = std::vector<std::pair<std::size_t, std::size_t>>;

// Sums in another order differ in the last bit, and lengths in metres are often rounded to three decimals.
bool equal_but_for_rounding(double a, double b) {
  const double size = std::max(std::abs(a), std::abs(b));
  return std::abs(a - b) <= std::max(1e-9 * size, std::min(0.0015, 1e-3 * size));
}

// What tells parallel arcs apart: the cost, else the drawn length in raw coordinates.
double size_of_arc(const ListedLink& arc) { return arc.cost ? *arc.cost : Surface().length(arc.route); }

class ArcMerger {
 public:
  ArcMerger(Network& network, Context& context) : network_(&network), context_(&context) {}

  void merge() {
    std::vector<ListedLink>& links = network_->links;
    std::vector<bool> merged(links.size());
    ArcPairs unequal;
    for (const Group& group : parallel_arcs()) {
      for (const auto& [earlier, later] : pair_up(group)) {
        ListedLink& link = links[earlier];
        const ListedLink& back = links[later];
        if (link.cost && back.cost && !equal_but_for_rounding(*link.cost, *back.cost)) {
          unequal.emplace_back(later, earlier);
        }
        link.cost = std::max(link.cost, back.cost);
        link.existing = link.existing || back.existing;
        link.circuits = std::max(link.circuits, back.circuits);
        merged[later] = true;
      }
    }
    if (!unequal.empty()) warn_of_unequal(unequal);
    std::erase_if(links, [&](const ListedLink& link) { return merged[&link - links.data()]; });
  }

 private:
  [[nodiscard]] const ListedLink& arc(std::size_t index) const { return network_->links[index]; }

  [[nodiscard]] std::vector<Group> parallel_arcs() const {
    std::unordered_map<std::string_view, int> numbers;
    const auto number = [&](const End& end) { return numbers.emplace(end.name, numbers.size()).first->second; };
    std::vector<std::pair<int, int>> ends;
    for (const ListedLink& link : network_->links) ends.emplace_back(number(link.source), number(link.target));
    std::vector<Group> groups = parallel_groups(ends, numbers.size());
    for (Group& group : groups) {
      std::erase_if(
          group, [&](std::size_t i) { return !arc(i).directed || arc(i).left_out || ends[i].first == ends[i].second; });
    }
    return groups;
  }

  [[nodiscard]] ArcPairs pair_up(const Group& group) const {
    ArcPairs in_order = pair_in_order(group);
    if (group.size() <= 2) return in_order;
    ArcPairs by_cost = pair_by_cost(group);
    return mismatch(by_cost) < mismatch(in_order) && context_->corrects() ? by_cost : in_order;
  }

  // Each arc takes the latest opposite one that is still single.
  [[nodiscard]] ArcPairs pair_in_order(const Group& group) const {
    ArcPairs pairs;
    Group single;
    for (const std::size_t i : group) {
      if (single.empty() || arc(single.back()).source.name == arc(i).source.name) {
        single.push_back(i);
      } else {
        pairs.emplace_back(single.back(), i);
        single.pop_back();
      }
    }
    return pairs;
  }

  // First the arcs of equal cost, then the others by rank. If one direction has arcs to spare, it keeps those that fit
  // worst at either end of its ranks.
  [[nodiscard]] ArcPairs pair_by_cost(const Group& group) const {
    std::vector<std::pair<double, std::size_t>> forth;
    std::vector<std::pair<double, std::size_t>> back;
    for (const std::size_t i : group) {
      (arc(i).source.name == arc(group[0]).source.name ? forth : back).emplace_back(size_of_arc(arc(i)), i);
    }
    std::sort(forth.begin(), forth.end());
    std::sort(back.begin(), back.end());
    ArcPairs pairs;
    Group few;
    Group many;
    for (auto a = forth.begin(), b = back.begin(); a != forth.end() || b != back.end();) {
      if (a != forth.end() && b != back.end() && equal_but_for_rounding(a->first, b->first)) {
        pairs.emplace_back(std::minmax(a++->second, b++->second));
      } else if (b == back.end() || (a != forth.end() && a->first < b->first)) {
        few.push_back(a++->second);
      } else {
        many.push_back(b++->second);
      }
    }
    if (few.size() > many.size()) few.swap(many);
    std::size_t first = 0;
    for (std::size_t last = many.size(); !few.empty() && last - first > few.size();) {
      gap(many[first], few.front()) > gap(many[last - 1], few.back()) ? ++first : --last;
    }
    for (std::size_t i = 0; i < few.size(); ++i) pairs.emplace_back(std::minmax(few[i], many[first + i]));
    return pairs;
  }

  [[nodiscard]] double gap(std::size_t a, std::size_t b) const {
    return std::abs(size_of_arc(arc(a)) - size_of_arc(arc(b)));
  }

  // The number of pairs of unequal cost, and by how much they differ.
  [[nodiscard]] std::pair<int, double> mismatch(const ArcPairs& pairs) const {
    std::pair<int, double> total;
    for (const auto& [a, b] : pairs) {
      if (equal_but_for_rounding(size_of_arc(arc(a)), size_of_arc(arc(b)))) continue;
      total = {total.first + 1, total.second + gap(a, b)};
    }
    return total;
  }

  void warn_of_unequal(const ArcPairs& unequal) const {
    const auto [later, earlier] = *std::min_element(unequal.begin(), unequal.end());
    context_->warn(
        network_->file, arc(later).line,
        fmt::format("{} to {} has another cost in each direction; such a link is charged the higher one "
                    "({} in all)",
                    quote(arc(earlier).source.name), quote(arc(earlier).target.name), counted(unequal.size(), "link")));
  }

  Network* network_;
  Context* context_;
};

}  // namespace

void merge_opposite_arcs(Network& network, Context& context) {
  if (std::none_of(network.links.begin(), network.links.end(), [](const ListedLink& link) { return link.directed; })) {
    return;
  }
  ArcMerger(network, context).merge();
}

void merge_opposite_links(Network& network, Context& context) {
  for (ListedLink& link : network.links) link.directed = true;
  merge_opposite_arcs(network, context);
}

}  // namespace kconnect::reading
