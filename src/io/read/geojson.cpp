// GeoJSON (RFC 7946): points are sites, and a line links the sites that it names or else those at its two ends.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "io/read/json_file.hpp"
#include "io/read/number.hpp"

namespace kconnect::reading {
namespace {

using Path = std::vector<Point>;

bool is_same_place(const Point& a, const Point& b) { return a.x == b.x && a.y == b.y; }

// Before RFC 7946 a file could name another reference system, or none with null, and programs still do.
bool has_degrees(const Json& root) {
  if (root.contains("crs") && root.at("crs").is_null()) return false;
  const std::string system = lower(scalar_text(member(member(member(root, "crs"), "properties"), "name")));
  const std::string code = system.substr(system.rfind(':') + 1);
  return code.empty() || is_among(code, "crs84 4326 4979 4258 4269 4283 4674 7844 4490 6668");
}

class GeojsonReader {
 public:
  GeojsonReader(const JsonFile& json, Context& context)
      : json_(&json), context_(&context), network_(json.text(), "GeoJSON") {}

  Network read() && {
    const Json& root = json_->root();
    network_.title = scalar_text(member(root, "name"));
    network_.coordinates = has_degrees(root) ? Coordinates::degrees : Coordinates::unspecified;
    for (const JsonItem& feature : json_->items("features")) read_feature(*feature.value, feature.line);
    if (skipped_ > 0) {
      context_->warn(network_.file, first_skipped_,
                     "ignored what is neither a point nor a line: " + counted(skipped_, "feature"));
    }
    name_sites();
    read_links();
    if (network_.unit.empty()) network_.unit = printable(scalar_text(member(root, "unit")));
    network_.naming = network_.sites.empty() ? Naming::open : Naming::names;
    network_.sites.empty() ? place_sites_by_lines() : warn_of_passed_sites();
    return std::move(network_);
  }

 private:
  [[nodiscard]] const Json& require_list(const Json& value, std::size_t least, int line) const {
    if (!value.is_array() || value.size() < least) {
      fail(network_.file, line,
           fmt::format("in \"coordinates\", expected a list of at least {}, but found {}", least, quote(value.dump())));
    }
    return value;
  }

  [[nodiscard]] Point point_of(const Json& position, int line) const {
    const auto coordinate = [&](const Json& value) {
      if (value.is_number()) return value.get<double>();
      return require_number(trim(scalar_text(value)), "a coordinate", network_.file, line);
    };
    return {coordinate(require_list(position, 2, line)[0]), coordinate(position[1])};
  }

  [[nodiscard]] Path path_of(const Json& positions, int line) const {
    Path path;
    for (const Json& position : require_list(positions, 2, line)) path.push_back(point_of(position, line));
    return path;
  }

  // Parts that follow on from each other, also across the antimeridian, are one path. Otherwise there is none.
  [[nodiscard]] Path joined_path_of(const Json& parts, int line) const {
    const auto meet = [](const Point& a, const Point& b) {
      return is_same_place(a, b) || (a.y == b.y && std::abs(a.x) == 180 && a.x == -b.x);
    };
    Path path;
    for (const Json& positions : require_list(parts, 1, line)) {
      Path part = path_of(positions, line);
      if (!path.empty() && !meet(path.back(), part.front())) std::reverse(part.begin(), part.end());
      if (!path.empty() && !meet(path.back(), part.front())) return {};
      path.insert(path.end(), part.begin(), part.end());
    }
    return path;
  }

  [[nodiscard]] bool names_two_ends(const Json& properties) const {
    Records one;
    add_record(one, properties, 0);
    const Columns columns(one.titles(), context_->options);
    return columns.has(Field::source) && columns.has(Field::target);
  }

  void read_feature(const Json& feature, int line) {
    const Json& geometry = member(feature, "geometry");
    const Json& coordinates = member(geometry, "coordinates");
    const std::string type = lower(trim(scalar_text(member(geometry, "type"))));
    if (!feature.contains("geometry") || (type.empty() && !geometry.is_null())) {
      fail(network_.file, line, R"(the feature needs a "geometry" with a "type", or null)");
    }
    if (type == "point") {
      add_point(feature, point_of(coordinates, line), line);
    } else if (type == "multipoint" && coordinates.is_array() && coordinates.size() == 1) {
      add_point(feature, point_of(coordinates[0], line), line);
    } else if (type == "multipoint") {
      fail(network_.file, line, "a MultiPoint is not one site; split it into points");
    } else if (type == "linestring" || type == "multilinestring") {
      add_line(feature, type == "linestring" ? path_of(coordinates, line) : joined_path_of(coordinates, line), line);
    } else if (type.empty()) {
      names_two_ends(member(feature, "properties")) ? add_line(feature, {}, line) : add_point(feature, {}, line);
    } else if (!is_among(type, "polygon multipolygon geometrycollection")) {
      fail(network_.file, line, "unknown geometry " + quote(type));
    } else if (skipped_++ == 0) {
      first_skipped_ = line;
    }
  }

  void add_point(const Json& feature, std::optional<Point> position, int line) {
    network_.add_site({scalar_text(member(feature, "id")), "", position}, line);
    add_record(points_, member(feature, "properties"), line);
  }

  void add_line(const Json& feature, Path path, int line) {
    paths_.push_back(std::move(path));
    add_record(lines_, member(feature, "properties"), line);
  }

  // By a property, else by the feature's id, else by number.
  void name_sites() {
    for (std::size_t i = 0; i < network_.sites.size(); ++i) {
      std::string& name = network_.sites[i].name;
      if (!name.empty()) network_.aliases.emplace_back(name, static_cast<int>(i));
      if (name.empty()) name = std::to_string(i + 1);
    }
    const RecordReader reader(points_, network_, *context_);
    reader.read_names();
    reader.read_labels();
  }

  void read_links() {
    RecordReader(lines_, network_, *context_).read_links();
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      ListedLink& link = network_.links[i];
      if (link.source.name.empty() || link.target.name.empty()) {
        if (paths_[i].empty())
          fail(network_.file, link.line, "the line has no two ends; give it a source and a target");
        link.source = {"", paths_[i].front()};
        link.target = {"", paths_[i].back()};
      }
    }
  }

  // With no points, the sites that the lines name lie at the lines' ends, if the lines agree on that.
  void place_sites_by_lines() {
    constexpr double tolerance = 1e-4;
    std::map<std::string, Point> places;
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      const ListedLink& link = network_.links[i];
      if (link.source.name.empty() || paths_[i].empty()) continue;
      for (const auto& [name, at] :
           {std::pair(link.source.name, paths_[i].front()), {link.target.name, paths_[i].back()}}) {
        const auto [known, is_new] = places.emplace(name, at);
        if (is_new) network_.add_site({name, "", at}, link.line);
        if (std::hypot(known->second.x - at.x, known->second.y - at.y) <= tolerance) continue;
        network_.sites.clear();
        network_.site_lines.clear();
        return context_->warn(network_.file, link.line,
                              "the lines disagree on where " + quote(name) + " lies, so they give no site a place");
      }
    }
  }

  void warn_of_passed_sites() {
    std::map<std::pair<double, double>, std::string_view> site_at;
    for (const Site& site : network_.sites) {
      if (site.position) site_at[{site.position->x, site.position->y}] = site.name;
    }
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      if (!network_.links[i].source.name.empty()) continue;
      for (const Point& at : paths_[i]) {
        const auto passed = site_at.find({at.x, at.y});
        if (passed == site_at.end() || is_same_place(at, paths_[i].front()) || is_same_place(at, paths_[i].back()))
          continue;
        return context_->warn(
            network_.file, network_.links[i].line,
            "the line passes " + quote(passed->second) + " but links only its two ends; split it there if it stops");
      }
    }
  }

  const JsonFile* json_;
  Context* context_;
  Network network_;
  Records points_;
  Records lines_;
  std::vector<Path> paths_;  // One for each line; empty where its geometry gives no two ends.
  std::size_t skipped_ = 0;
  int first_skipped_ = 0;
};

}  // namespace

Network read_geojson(const JsonFile& json, Context& context) { return GeojsonReader(json, context).read(); }

}  // namespace kconnect::reading
