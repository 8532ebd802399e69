#include "graph/overpaid_pairs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <optional>

#include "model/distance.hpp"

namespace kconnect {
namespace {

class PairSearch {
 public:
  PairSearch(const Instance& instance, const HeaviestForest& forest, const std::vector<double>& raised)
      : instance_(instance),
        forest_(forest),
        raised_(raised),
        leaves_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(instance.size())))),
        boxes_(2 * static_cast<std::size_t>(leaves_)) {
    for (int place = 0; place < instance.size(); ++place) {
      Box& leaf = boxes_[leaves_ + place];
      leaf.from_root = from_root(forest.parent(place)) + raised[place];
      if (const auto& position = instance.problem().sites[site_at(place)].position)
        leaf.low = leaf.high = embed(instance.problem().metric, *position);
    }
    for (int node = 2 * leaves_ - 1; node > 1; --node) boxes_[node / 2].take_in(boxes_[node]);
  }

  std::optional<Edge> most_overpaid_at(int place) {
    constexpr double rounding = 1e-12;
    place_ = place;
    best_.reset();
    excess_ = rounding * boxes_[1].from_root;
    if (instance_.problem().sites[site_at(place)].position) search(1, 0, leaves_);
    return best_;
  }

 private:
  static constexpr double far = std::numeric_limits<double>::max();

  struct Box {
    std::array<double, 3> low = {far, far, far};
    std::array<double, 3> high = {-far, -far, -far};
    double from_root = 0;  ///< The most that is raised on the way to one of its places.

    void take_in(const Box& other) {
      for (int axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], other.low[axis]);
        high[axis] = std::max(high[axis], other.high[axis]);
      }
      from_root = std::max(from_root, other.from_root);
    }
    [[nodiscard]] bool within(double radius, const std::array<double, 3>& point) const {
      double squared = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const double apart = std::max({low[axis] - point[axis], point[axis] - high[axis], 0.0});
        squared += apart * apart;
      }
      return squared <= radius * radius;
    }
  };

  [[nodiscard]] int site_at(int place) const { return (*forest_.sites())[place]; }
  [[nodiscard]] double from_root(int place) const { return boxes_[leaves_ + place].from_root; }

  // Of the range's places, the last has the highest common ancestor with place_.
  void search(int node, int begin, int end) {
    const int last = std::min(end, instance_.size()) - 1;
    if (last <= place_ || begin > last) return;
    const int top = forest_.highest_without(last, place_);
    double paid = from_root(place_) + boxes_[node].from_root - 2 * from_root(forest_.parent(top));
    if (paid <= excess_) return;
    if (node < leaves_) {
      if (!boxes_[node].within(radius_for(instance_.problem(), paid - excess_), boxes_[leaves_ + place_].low)) return;
      search(2 * node + 1, (begin + end) / 2, end);
      search(2 * node, begin, (begin + end) / 2);
      return;
    }
    if (instance_.requirement().nodes_fail() && forest_.parent(top) == place_) paid -= raised_[top];
    const auto pair = instance_.pair(site_at(place_), site_at(last));
    if (!pair || paid - pair->cost <= excess_) return;
    excess_ = paid - pair->cost;
    best_ = pair;
  }

  const Instance& instance_;
  const HeaviestForest& forest_;
  const std::vector<double>& raised_;
  int leaves_;
  std::vector<Box> boxes_;  // Node i has the children 2i and 2i + 1.
  int place_ = 0;
  std::optional<Edge> best_;
  double excess_ = 0;
};

}  // namespace

std::vector<Edge> overpaid_pairs(const Instance& instance, const HeaviestForest& forest,
                                 const std::vector<double>& raised, const Deadline& deadline) {
  PairSearch search(instance, forest, raised);
  std::vector<Edge> pairs;
  for (int place = 0; place < instance.size() && !deadline.passed(); ++place) {
    if (const auto pair = search.most_overpaid_at(place)) pairs.push_back(*pair);
  }
  return pairs;
}

}  // namespace kconnect
