// GeoJSON (RFC 7946), and the JSON of the Open Fibre Data Standard, whose nodes and spans have GeoJSON's geometry.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/read/formats/json_file.hpp"
#include "io/read/formats/layer_choice.hpp"
#include "io/read/network/features.hpp"
#include "io/read/text/number.hpp"

namespace kconnect::reading {
namespace {

// Before RFC 7946 a file could name another reference system, or none with null, and programs still do.
std::string crs_of_geojson(const Json& root) {
  const Json& crs = member(root, "crs");
  const Json& properties = member(crs, "properties");
  for (const char* key : {"name", "code", "urn", "href"}) {
    if (properties.contains(key)) return scalar_text(properties.at(key));
  }
  return scalar_text(crs);
}

// What release 0.1 made of it. It stands only under --read-as, and for a system that is not known.
bool seems_to_have_degrees(const Json& root) {
  if (root.contains("crs") && root.at("crs").is_null()) return false;
  const std::string system = lower(scalar_text(member(member(member(root, "crs"), "properties"), "name")));
  const std::string code = system.substr(system.rfind(':') + 1);
  return code.empty() || is_among(code, "crs84 4326 4979 4258 4269 4283 4674 7844 4490 6668");
}

std::string type_of(const Json& object) { return lower(trim(scalar_text(member(object, "type")))); }

class GeojsonReader {
 public:
  GeojsonReader(const JsonFile& json, std::string_view format, Context& context)
      : context_(&context), network_(json.text(), format) {
    network_.coordinates = seems_to_have_degrees(json.root()) ? Coordinates::degrees : Coordinates::unspecified;
    network_.crs = crs_of_geojson(json.root());
  }

  /// A feature, a collection of them, or a bare geometry.
  void add_object(const Json& object, int line) {
    if (member(object, "features").is_array()) {
      for (const Json& feature : object.at("features")) add_object(feature, line);
    } else if (member(object, "geometries").is_array()) {
      for (const Json& geometry : object.at("geometries")) add_feature(Json(), geometry, line);
    } else if (object.contains("coordinates")) {
      add_feature(Json(), object, line);
    } else if (object.contains("geometry")) {
      add_feature(member(object, "properties"), object.at("geometry"), line);
      features_.ids.back() = scalar_text(member(object, "id"));
    } else {
      refuse_geometry(line);
    }
    if (!object.contains("crs") || crs_of_geojson(object) == network_.crs) return;
    if (!network_.crs.empty()) fail(network_.file, line, "this part of the file names another coordinate system");
    network_.crs = crs_of_geojson(object);
  }

  void add_feature(const Json& properties, const Json& geometry, int line) {
    Shape& shape = features_.shapes.emplace_back();
    features_.ids.emplace_back();
    if (!geometry.is_null()) add_geometry(geometry, shape, line);
    records_.start_record(line);
    if (!properties.is_object()) return;
    for (const auto& [title, value] : properties.get_ref<const Json::object_t&>()) {
      if (&value == &geometry) continue;
      // An object with an id stands for that id, as a span's start and end do.
      const Json& id = member(value, "id");
      records_.set(std::string_view(title), trim(records_.keep(scalar_text(id.is_null() ? value : id))));
      if (!id.is_null() && is_among(lower(title), "start end from to source target")) describe_end(value, line);
    }
  }

  Network finish(const Json& root) && {
    network_.title = scalar_text(member(root, "name"));
    read_features(records_, std::move(features_), network_, *context_);
    if (network_.unit.empty()) network_.unit = printable(scalar_text(member(root, "unit")));
    return std::move(network_);
  }

 private:
  [[noreturn]] void refuse_geometry(int line) const {
    fail(network_.file, line, R"(the feature needs a "geometry" with a "type", or null)");
  }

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

  [[nodiscard]] Path path_of(const Json& positions, std::size_t least, int line) const {
    Path path;
    for (const Json& position : require_list(positions, least, line)) path.push_back(point_of(position, line));
    return path;
  }

  void add_geometry(const Json& geometry, Shape& shape, int line) {
    const Json& coordinates = member(geometry, "coordinates");
    const std::string type = type_of(geometry);
    if (type.empty()) refuse_geometry(line);
    if (is_among(type, "polygon multipolygon")) {
      shape.area = true;
      if (context_->role != Role::served || coordinates.empty()) return;
      const Json& first = require_list(coordinates, 1, line)[0];
      shape.outline = path_of(type == "polygon" ? first : require_list(first, 1, line)[0], 1, line);
    } else if (type == "geometrycollection") {
      for (const Json& part : member(geometry, "geometries")) add_geometry(part, shape, line);
      if (shape.lines.empty() || !context_->corrects()) shape = {{}, {}, true};
    } else if (!is_among(type, "point multipoint linestring multilinestring")) {
      fail(network_.file, line, "unknown geometry " + quote(type));
    } else if (coordinates.is_array() && coordinates.empty()) {
      return;  // The same as null.
    } else if (type == "point") {
      shape.points.push_back(point_of(coordinates, line));
    } else if (type == "multipoint") {
      shape.points = path_of(coordinates, 1, line);
    } else if (type == "linestring") {
      shape.lines.push_back(path_of(coordinates, 2, line));
    } else {
      for (const Json& part : require_list(coordinates, 1, line)) shape.lines.push_back(path_of(part, 2, line));
    }
  }

  void describe_end(const Json& end, int line) {
    const std::string id(trim(scalar_text(end.at("id"))));
    Site& site = features_.ends.try_emplace(id, Site{id}).first->second;
    if (const std::string name = scalar_text(member(end, "name")); !name.empty() && name != id) site.label = name;
    const Json& location = member(end, "location");
    if (type_of(location) == "point") site.position = point_of(member(location, "coordinates"), line);
  }

  Context* context_;
  Network network_;
  Records records_;
  Features features_;
};

// Each network of a package numbers its nodes in its own way.
const Json& chosen_fibre_network(const JsonFile& json, Context& context) {
  if (!json.root().contains("networks")) return json.root();
  const std::vector<JsonItem> networks = json.items("networks");
  std::vector<std::string> names;
  names.reserve(networks.size());
  for (const JsonItem& network : networks) {
    names.push_back(scalar_text(member(*network.value, network.value->contains("name") ? "name" : "id")));
  }
  const std::vector<std::size_t> chosen = chosen_layers(names, context);
  if (networks.size() != 1 && chosen.size() != 1) refuse_layer_choice(json.text().file, names, context);
  return *networks[chosen.empty() ? 0 : chosen[0]].value;
}

Network read_fibre_json(const JsonFile& json, Context& context) {
  const Json& network = chosen_fibre_network(json, context);
  GeojsonReader reader(json, "Open Fibre data", context);
  for (const Json& node : member(network, "nodes")) reader.add_feature(node, member(node, "location"), 0);
  for (const Json& span : member(network, "spans")) reader.add_feature(span, member(span, "route"), 0);
  return std::move(reader).finish(network);
}

bool is_geojson_object(const Json& object) {
  return object.contains("features") || is_among(type_of(object), "feature geometrycollection") ||
         (object.contains("coordinates") && is_among(type_of(object), "point linestring multilinestring"));
}

}  // namespace

std::optional<Network> read_json_map(const JsonFile& json, Context& context) {
  const Json& root = json.root();
  if (root.contains("geometryType") && root.contains("features")) {
    fail(json.text().file, 0, "this is Esri's JSON, which is not read; ask ArcGIS for GeoJSON");
  }
  const bool lists_links = root.contains("links") && root.at("links").is_array() && !root.contains("spans");
  if (root.contains("spans") || (root.contains("networks") && !lists_links && !root.contains("edges"))) {
    return read_fibre_json(json, context);
  }
  if (!is_geojson_object(root.is_array() && !root.empty() ? root[0] : root)) return std::nullopt;
  GeojsonReader reader(json, "GeoJSON", context);
  if (root.is_array() || root.contains("features")) {
    for (const JsonItem& item : json.items(root.is_array() ? "" : "features"))
      reader.add_object(*item.value, item.line);
  } else {
    reader.add_object(root, 1);
  }
  return std::move(reader).finish(root);
}

}  // namespace kconnect::reading
