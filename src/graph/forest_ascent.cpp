#include "graph/forest_ascent.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace kconnect {
namespace {

class SubtreeAscent {
 public:
  /// The fixed links come first.
  SubtreeAscent(const Instance& instance, const HeaviestForest& forest, std::vector<Edge> links)
      : instance_(instance),
        forest_(forest),
        links_(instance.size(), std::move(links)),
        leaving_(instance.size()),
        paid_(instance.size()),
        cheapest_(instance.size(), -1) {}

  ForestAscent run() {
    ForestAscent ascent;
    ascent.raised.resize(instance_.size());
    for (int place = instance_.size() - 1; place >= 0; --place) {
      gather_links(place);
      ascent.bound += ascent.raised[place] = raise(place);
    }
    ascent.links = cover_from_the_top();
    return ascent;
  }

 private:
  /// A link crosses the cuts from the place of one end up to `top`.
  struct Leaving {
    double key;
    int top;
    int link;

    bool operator<(const Leaving& other) const { return std::pair(key, top) > std::pair(other.key, other.top); }
  };
  /// What is left of a link's cost is its key less `spent`. Links that no longer leave go when they come first.
  struct Heap {
    std::priority_queue<Leaving> cheapest_first;
    double spent = 0;
  };
  /// The sum of the multipliers from a place up to, but without, `next`.
  struct Paid {
    double sum = 0;
    int next = -1;
  };

  [[nodiscard]] int top_of(int place, int other) const {
    const int top = forest_.highest_without(place, other);
    if (top < 0) return instance_.size();
    return top + (instance_.requirement().nodes_fail() && forest_.parent(top) == other ? 1 : 0);
  }

  // The smaller heap goes into the larger.
  void gather_links(int place) {
    Heap& heap = leaving_[place];
    for (int child = place + 1; child < forest_.end(place); child = forest_.end(child)) {
      paid_[child].next = place;
      Heap other = std::move(leaving_[child]);
      if (other.cheapest_first.size() > heap.cheapest_first.size()) std::swap(other, heap);
      for (; !other.cheapest_first.empty(); other.cheapest_first.pop()) {
        const auto [key, top, link] = other.cheapest_first.top();
        if (top <= place) heap.cheapest_first.push({key - other.spent + heap.spent, top, link});
      }
    }
    bool met_forest_link = false;
    for (const auto& arc : links_.at((*forest_.sites())[place])) {
      const int other = forest_.place_of(arc.to);
      const int top = top_of(place, other);
      if (top > place) continue;
      if (is_fixed(arc.edge) && other == forest_.parent(place) && !std::exchange(met_forest_link, true)) continue;
      const double left = links_.edge(arc.edge).cost - (other > place ? paid_above(other) : 0);
      heap.cheapest_first.push({left + heap.spent, top, arc.edge});
    }
  }

  // As far up as the ascent has come.
  double paid_above(int place) {
    double sum = 0;
    for (; place >= 0; place = paid_[place].next) {
      Paid& paid = paid_[place];
      if (paid.next >= 0 && paid_[paid.next].next >= 0) paid = {paid.sum + paid_[paid.next].sum, paid_[paid.next].next};
      sum += paid.sum;
    }
    return sum;
  }

  double raise(int place) {
    auto& [cheapest_first, spent] = leaving_[place];
    while (!cheapest_first.empty() && cheapest_first.top().top > place) cheapest_first.pop();
    if (cheapest_first.empty() || forest_.parent(place) == place) return 0;
    cheapest_[place] = cheapest_first.top().link;
    paid_[place].sum = std::max(0.0, cheapest_first.top().key - spent);
    spent += paid_[place].sum;
    return paid_[place].sum;
  }

  // A cut that no link from above has crossed takes its own cheapest.
  [[nodiscard]] std::vector<Edge> cover_from_the_top() const {
    std::vector<Edge> chosen;
    std::vector<bool> crossed(instance_.size(), false);
    const auto cross_from = [&](int site, int other) {
      int place = forest_.place_of(site);
      const int top = top_of(place, forest_.place_of(other));
      for (; place >= top && !crossed[place]; place = forest_.parent(place)) crossed[place] = true;
    };
    for (int place = 0; place < instance_.size(); ++place) {
      if (crossed[place] || cheapest_[place] < 0) continue;
      const Edge& link = links_.edge(cheapest_[place]);
      if (!is_fixed(cheapest_[place])) chosen.push_back(link);
      cross_from(link.u, link.v);
      cross_from(link.v, link.u);
    }
    return chosen;
  }

  [[nodiscard]] bool is_fixed(int link) const { return link < std::ssize(instance_.fixed()); }

  const Instance& instance_;
  const HeaviestForest& forest_;
  LinkGraph links_;
  std::vector<Heap> leaving_;  // This and the next two go by place.
  std::vector<Paid> paid_;
  std::vector<int> cheapest_;
};

}  // namespace

ForestAscent ascend_forest(const Instance& instance, const HeaviestForest& forest, const std::vector<Edge>& pairs) {
  std::vector<Edge> links = instance.fixed_and_listed();
  links.insert(links.end(), pairs.begin(), pairs.end());
  return SubtreeAscent(instance, forest, std::move(links)).run();
}

}  // namespace kconnect
