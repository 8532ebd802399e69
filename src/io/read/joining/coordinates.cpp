#include "io/read/joining/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/geo/projection.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

std::vector<Point*> positions_in(Network& network) {
  std::vector<Point*> points;
  for (auto* sites : {&network.sites, &network.sites_left_out}) {
    for (Site& site : *sites) {
      if (site.position) points.push_back(&*site.position);
    }
  }
  return points;
}

std::vector<Point*> points_in(Network& network, bool with_sites) {
  std::vector<Point*> points = with_sites ? positions_in(network) : std::vector<Point*>{};
  for (ListedLink& link : network.links) {
    for (Point& vertex : link.route) points.push_back(&vertex);
    if (link.source.name.empty()) points.insert(points.end(), {&link.source.place, &link.target.place});
  }
  return points;
}

bool all_fit_globe(const std::vector<Point*>& points) {
  return std::ranges::all_of(points, [](const Point* point) { return fits_globe(*point); });
}

bool is_understood(const Crs& crs) { return crs.kind != Crs::Kind::unstated && crs.kind != Crs::Kind::unknown; }

class CoordinateSettler {
 public:
  explicit CoordinateSettler(Context& context) : context_(&context), given_(look_up_crs(context.options.crs)) {
    if (context.options.crs.empty() || is_understood(given_)) return;
    throw InputError(fmt::format("--crs {} is not known; give a code such as EPSG:4326", quote(context.options.crs)));
  }

  void settle_main(Network& main) {
    const std::vector<Point*> positions = positions_in(main);
    main_fits_ = all_fit_globe(positions.empty() ? points_in(main, false) : positions);
    own_ = stated_system(main, true);
    main.crs = own_.name;
    if (!is_understood(own_)) {
      const bool degrees = main.coordinates == Coordinates::degrees || context_->options.metric == "great-circle";
      if (degrees && main_fits_) own_ = target_ = degrees_;
      return;
    }
    target_ = needs_degrees() ? degrees_ : own_;
    convert(points_in(main, true), own_, main.file);
    if (target_.name != own_.name) main.coordinate_columns = own_.title() + " turned into degrees";
    const auto coordinates = target_.kind == Crs::Kind::degrees ? Coordinates::degrees : Coordinates::plane;
    if ((coordinates == Coordinates::degrees) != (main.coordinates == Coordinates::degrees)) context_->corrects();
    main.coordinates = coordinates;
    main.crs = target_.name;
    main.unit_in_metres = target_.metres;
  }

  // Of a file of links only the lines count: its sites are found by name.
  void settle_other(Network& other, bool with_sites) {
    Crs theirs = stated_system(other, false);
    const std::vector<Point*> points = points_in(other, with_sites);
    if (!is_understood(theirs)) theirs = is_in_degrees(other, points) && !main_fits_ ? degrees_ : own_;
    if (!is_understood(target_)) return;
    convert(points, theirs, other.file);
    if (!with_sites || points.empty() || all_fit_globe(points) == (main_fits_ || target_.kind == degrees_.kind)) return;
    if (main_fits_ && target_.kind != degrees_.kind) return;
    fail(other.file, 0, "its points do not seem to be in the network's coordinate system; name theirs with --crs");
  }

  void warn_if_unused(std::string_view file) const {
    if (!is_understood(given_) || given_used_) return;
    context_->warn(file, 0, "--crs is not used, since the file names its own system: " + own_.title());
  }

 private:
  static bool is_in_degrees(const Network& network, const std::vector<Point*>& points) {
    return network.coordinates == Coordinates::degrees && all_fit_globe(points);
  }

  // By the file, else by --crs.
  Crs stated_system(Network& network, bool is_main) {
    Crs named = look_up_crs(network.crs);
    const bool titled_degrees = !network.coordinate_columns.empty() && is_in_degrees(network, positions_in(network));
    if (is_understood(named)) {
      given_used_ = given_used_ || named.name == given_.name;
      if (!titled_degrees || named.kind == degrees_.kind) return named;
      turn_routes_into_degrees(network, named);
      return degrees_;
    }
    const bool says_degrees = titled_degrees || (!is_main && is_in_degrees(network, points_in(network, true)));
    if (is_understood(given_) && (!says_degrees || given_.kind == degrees_.kind)) {
      given_used_ = true;
      return given_;
    }
    if (named.kind == Crs::Kind::unknown) {
      context_->warn(network.file, 0,
                     fmt::format("the coordinate system {} is not known, so coordinates are read as {}; --crs names it",
                                 named.title(), network.coordinates == Coordinates::degrees ? "degrees" : "a plane"));
    }
    return named;
  }

  // A graph that OSMnx has projected may still have its sites' longitudes and latitudes, which are preferred.
  void turn_routes_into_degrees(Network& network, const Crs& from) const {
    const auto is_priced = [](const ListedLink& link) { return link.cost.has_value(); };
    if (Gdal::find() == nullptr && std::ranges::all_of(network.links, is_priced)) {
      for (ListedLink& link : network.links) link.route.clear();
    }
    convert_points(points_in(network, false), from, degrees_, network.file);
  }

  [[nodiscard]] bool needs_degrees() const {
    const ReadOptions& options = context_->options;
    if (own_.kind == degrees_.kind || is_among(options.metric, "euclidean rounded")) return false;
    if (own_.kind == Crs::Kind::plane) return options.metric == "great-circle" && !main_fits_;
    return own_.kind == Crs::Kind::web_mercator || options.need_costs || !options.snap.empty() ||
           Gdal::find() != nullptr;
  }

  void convert(const std::vector<Point*>& points, const Crs& from, std::string_view file) const {
    if (points.empty()) return;
    const Point before = *points[0];
    convert_points(points, from, target_, file);
    if (!is_same_place(before, *points[0])) context_->corrects();
  }

  const Crs degrees_{Crs::Kind::degrees, wgs84};
  Context* context_;
  Crs given_;
  bool given_used_ = false;
  Crs own_;  // Of the main file, and of any other that says nothing.
  Crs target_;
  bool main_fits_ = false;
};

}  // namespace

void settle_coordinates(Files& files, Context& context) {
  Network& main = files.main;
  if (context.options.read_as.empty()) {
    CoordinateSettler settler(context);
    settler.settle_main(main);
    for (Network* other : files.all()) {
      if (other != &main) settler.settle_other(*other, files.serve && other == &*files.serve);
    }
    settler.warn_if_unused(main.file);
  } else {
    main.crs.clear();
  }
  main.within_globe = all_fit_globe(points_in(main, true));
}

}  // namespace kconnect::reading
