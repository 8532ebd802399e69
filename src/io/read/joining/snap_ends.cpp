#include "io/read/joining/snap_ends.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "io/read/geo/box_tree.hpp"
#include "io/read/joining/coordinates.hpp"
#include "io/read/joining/short_ways.hpp"

namespace kconnect::reading {
namespace {

constexpr double out_of_reach = std::numeric_limits<double>::infinity();

// Places take turns: each goes to the nearest anchor in reach, or else becomes one. Sites are anchors from the start.
class EndSnapper {
 public:
  EndSnapper(std::size_t most_places, double limit, Surface surface)
      : limit_(limit), surface_(surface), ways_(most_places, limit) {}

  void add_site(const Point& position) {
    const int site = place_at(position);
    places_[site].anchor = site;
  }

  void add_line(ListedLink& line) {
    const int source = place_at(line.source.place);
    const int target = place_at(line.target.place);
    places_[source].ends.push_back(&line.source);
    places_[target].ends.push_back(&line.target);
    ways_.add(source, target, surface_.length(line.route));
  }

  void move_ends() {
    std::vector<Extent> extents;
    extents.reserve(places_.size());
    for (const Place& place : places_) extents.push_back(surface_.extent_of(place.point, place.point));
    const BoxTree tree(extents, surface_);
    for (const int index : turns(tree)) {
      Place& place = places_[index];
      if (place.anchor < 0) place.anchor = nearest_anchor(tree, index);
      if (place.anchor < 0) place.anchor = index;
      for (End* end : place.ends) end->place = places_[place.anchor].point;
    }
  }

 private:
  struct Place {
    Point point;
    int anchor = -1;
    std::vector<End*> ends = {};
  };

  int place_at(const Point& point) {
    const auto [entry, is_new] = numbers_.try_emplace({point.x, point.y}, static_cast<int>(places_.size()));
    if (is_new) places_.push_back({point});
    return entry->second;
  }

  int nearest_anchor(const BoxTree& tree, int index) {
    const Place& place = places_[index];
    ways_.start_at(index);
    return tree.nearest(place.point, limit_, [&](int other) {
      const auto went_there = [&](const auto& near) {
        return near.first != index && places_[near.first].anchor == other;
      };
      if (places_[other].anchor != other || std::ranges::any_of(ways_.reached(), went_there)) {
        return out_of_reach;
      }
      return surface_.distance(place.point, places_[other].point);
    });
  }

  // First those nearest to a site, then those where most lines meet already.
  std::vector<int> turns(const BoxTree& tree) {
    const bool has_sites = places_.front().anchor >= 0;
    std::vector<std::pair<double, std::ptrdiff_t>> ranks;
    for (const Place& place : places_) {
      const int site = has_sites ? nearest_anchor(tree, static_cast<int>(ranks.size())) : -1;
      ranks.emplace_back(site < 0 ? out_of_reach : surface_.distance(place.point, places_[site].point),
                         -std::ssize(place.ends));
    }
    std::vector<int> order(places_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return ranks[a] < ranks[b]; });
    return order;
  }

  double limit_;
  Surface surface_;
  ShortWays ways_;
  std::vector<Place> places_;
  std::map<std::pair<double, double>, int> numbers_;
};

}  // namespace

void snap_ends(Files& files, Context& context) {
  if (!files.main.snap) return;
  std::size_t most_places = files.main.sites.size() + files.main.sites_left_out.size();
  for (const Network* network : files.all()) most_places += 2 * network->links.size();
  EndSnapper snapper(most_places, *files.main.snap, surface_of(files.main, context.options));
  for (const auto* sites : {&files.main.sites, &files.main.sites_left_out}) {
    for (const Site& site : *sites) {
      if (site.position) snapper.add_site(*site.position);
    }
  }
  bool any_line = false;
  for (Network* network : files.all()) {
    for (ListedLink& link : network->links) {
      if (!link.source.name.empty()) continue;
      snapper.add_line(link);
      any_line = true;
    }
  }
  if (any_line) snapper.move_ends();
}

}  // namespace kconnect::reading
