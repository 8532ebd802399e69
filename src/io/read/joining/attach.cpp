#include "io/read/joining/attach.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "io/read/joining/coordinates.hpp"
#include "io/read/joining/cuts.hpp"

namespace kconnect::reading {
namespace {

constexpr double any_distance = 1e300;
constexpr double equal_distances = 1e-6;

// Where an entry goes, and how far that is.
struct Attachment {
  int site = -1;
  double distance = 0;
};

class PlacedSites {
 public:
  PlacedSites(const std::vector<Site>& sites, Surface surface) : surface_(surface), tree_(collect(sites), surface) {}

  /// Among sites at one place, that of the same name.
  [[nodiscard]] Attachment nearest(const Site& entry) const {
    if (!entry.position || sites_.empty()) return {};
    const auto distance_to = [&](int item) { return surface_.distance(*entry.position, places_[item]); };
    int item = std::max(tree_.nearest(*entry.position, any_distance, distance_to), 0);
    const auto namesake = items_.find(entry.name);
    if (namesake != items_.end() && distance_to(namesake->second) <= distance_to(item)) item = namesake->second;
    return {sites_[item], distance_to(item)};
  }

  /// Between a half of the greatest distance and all of it.
  [[nodiscard]] double span() const {
    double most = 0;
    for (const Point& place : places_) most = std::max(most, surface_.distance(places_[0], place));
    return most;
  }

  [[nodiscard]] std::size_t size() const { return sites_.size(); }

 private:
  std::vector<Extent> collect(const std::vector<Site>& sites) {
    std::vector<Extent> extents;
    for (int site = 0; site < std::ssize(sites); ++site) {
      const auto& at = sites[site].position;
      if (!at) continue;
      items_.emplace(sites[site].name, sites_.size());
      sites_.push_back(site);
      places_.push_back(*at);
      extents.push_back(surface_.extent_of(*at, *at));
    }
    return extents;
  }

  Surface surface_;
  std::vector<int> sites_;
  std::vector<Point> places_;
  std::unordered_map<std::string, int> items_;
  BoxTree tree_;
};

// A link that is not drawn runs straight from site to site.
void draw_straight_links(std::vector<ResolvedLink>& links, const std::vector<Site>& sites) {
  for (ResolvedLink& line : links) {
    const auto& source = sites[line.link.source].position;
    const auto& target = sites[line.link.target].position;
    if (line.route.empty() && source && target) line.route = {*source, *target};
  }
}

void move_to_nearer_lines(const Network& points, std::vector<Attachment>& attachments, SiteIndex& index,
                          std::vector<ResolvedLink>& links, Surface surface) {
  draw_straight_links(links, index.sites());
  const SegmentIndex segments(links, surface);
  std::map<std::pair<double, double>, int> taps;
  std::vector<Cut> cuts;
  for (std::size_t i = 0; i < attachments.size(); ++i) {
    const Site& entry = points.sites[i];
    if (!entry.position || attachments[i].distance <= equal_distances) continue;
    const std::vector<LinePlace> places =
        segments.nearest(*entry.position, attachments[i].distance - equal_distances, [](int) { return true; });
    if (places.empty()) continue;
    const Point tap = segments.point_at(places[0]);
    attachments[i] = {site_at_end(links, places[0]), surface.distance(*entry.position, tap)};
    if (attachments[i].site >= 0) continue;
    const auto [known, is_new] = taps.try_emplace({tap.x, tap.y});
    if (is_new) {
      known->second = index.add_distinct({entry.name, entry.label, tap}, points.file, points.site_lines[i]);
      for (const LinePlace& place : places) cuts.push_back({place, known->second});
    }
    attachments[i].site = known->second;
  }
  split_links(links, std::move(cuts), surface);
}

}  // namespace

std::vector<int> attach_points(const Network& points, SiteIndex& index, std::vector<ResolvedLink>& links,
                               const Network& main, Context& context) {
  const Surface surface = surface_of(main, context.options);
  const PlacedSites placed(index.sites(), surface);
  std::vector<Attachment> attachments;
  for (const Site& entry : points.sites) attachments.push_back(placed.nearest(entry));
  if (main.snap) move_to_nearer_lines(points, attachments, index, links, surface);

  const double span = placed.span();
  const double far = main.snap.value_or(3 * span / std::sqrt(std::max<std::size_t>(placed.size(), 1)));
  const double too_far = span > 0 ? std::max(20 * span, far) : any_distance;
  const auto in_words = [&](std::size_t i) {
    const double distance = attachments[i].distance;
    const bool in_km = surface.globe && distance >= 1000;
    return fmt::format("the point {} lies far from the network, {:.4g}{} away", quote(points.sites[i].name),
                       in_km ? distance / 1000 : distance,
                       in_km           ? " km"
                       : surface.globe ? " m"
                                       : "");
  };
  std::vector<int> sites;
  std::vector<std::size_t> distant;
  for (const auto& [site, distance] : attachments) {
    const std::size_t i = sites.size();
    if (distance > too_far) {
      fail(points.file, points.site_lines[i], in_words(i) + "; its coordinates may be swapped, or need --crs");
    }
    if (distance > far + equal_distances) distant.push_back(i);
    sites.push_back(site);
  }
  if (distant.empty()) return sites;
  context.warn(points.file, points.site_lines[distant[0]],
               fmt::format("{} ({}{}), but is served at the nearest {} all the same", in_words(distant[0]),
                           counted(distant.size(), "point"), main.snap ? " beyond --snap" : " in all",
                           main.snap ? "line" : "site"));
  return sites;
}

}  // namespace kconnect::reading
