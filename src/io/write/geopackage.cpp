// Two layers, of points and of lines, with the properties that GeoJSON gives them.
#include <vector>

#include "io/read/geo/projection.hpp"
#include "io/write/formats.hpp"
#include "io/write/json_text.hpp"

namespace kconnect::writing {
namespace {

using reading::Gdal;
using reading::GdalSession;
namespace ogr = reading::ogr;

constexpr std::string_view geopackage_failure = "cannot be written";

class LayerWriter {
 public:
  LayerWriter(const GdalSession& gdal, Gdal::Handle dataset, const char* name, Gdal::Handle system, ogr::Geometry type)
      : gdal_(gdal), layer_(gdal->add_layer(dataset, name, system, type, nullptr)), type_(type) {
    gdal.require(layer_ != nullptr, geopackage_failure);
  }

  void declare(const Json& properties) const {
    constexpr int truth_subtype = 1;
    for (const auto& [title, value] : properties.items()) {
      if (index_of(title) >= 0 || value.is_null()) continue;
      const ogr::Value type = value.is_boolean() ? ogr::integer : value.is_number() ? ogr::real : ogr::text;
      const Gdal::Owned field(gdal_->new_field(title.c_str(), type), gdal_->free_field);
      if (value.is_boolean()) gdal_->set_field_subtype(field.get(), truth_subtype);
      gdal_.require(gdal_->add_field(layer_, field.get(), 0) == 0, geopackage_failure);
    }
  }

  void add(const Json& properties, const std::vector<Point>& vertices) const {
    const Gdal::Owned feature(gdal_->new_feature(gdal_->layer_fields(layer_)), gdal_->free_feature);
    for (const auto& [title, value] : properties.items()) {
      if (value.is_boolean() || value.is_number()) {
        gdal_->set_number(feature.get(), index_of(title),
                          value.is_number() ? value.get<double>()
                          : value == true   ? 1
                                            : 0);
      } else if (!value.is_null()) {
        gdal_->set_text(feature.get(), index_of(title),
                        (value.is_string() ? value.get<std::string>() : value.dump()).c_str());
      }
    }
    if (!vertices.empty()) {
      const Gdal::Handle geometry = gdal_->new_geometry(type_);
      for (const Point& vertex : vertices) gdal_->add_vertex(geometry, vertex.x, vertex.y);
      gdal_->give_geometry(feature.get(), geometry);
    }
    gdal_.require(gdal_->add_feature(layer_, feature.get()) == 0, geopackage_failure);
  }

 private:
  [[nodiscard]] int index_of(const std::string& title) const {
    return gdal_->field_index(gdal_->layer_fields(layer_), title.c_str());
  }

  const GdalSession& gdal_;
  Gdal::Handle layer_;
  ogr::Geometry type_;
};

// A system that PROJ does not know must not cost the user the plan.
std::string system_to_declare(const Document& document) {
  const reading::Crs crs = reading::look_up_crs(document.crs);
  const bool usable = crs.kind != reading::Crs::Kind::unstated && crs.kind != reading::Crs::Kind::unknown;
  if (usable && !reading::names_other_files(crs.name)) return crs.name;
  return document.geographic ? reading::wgs84 : R"(LOCAL_CS["Undefined Cartesian SRS"])";
}

void fill_geopackage(const GdalSession& gdal, Gdal::Handle dataset, const Document& document) {
  const Gdal::Owned system = reading::gdal_system(gdal, system_to_declare(document));
  const LayerWriter links(gdal, dataset, "links", system.get(), ogr::line);
  const LayerWriter sites(gdal, dataset, "sites", system.get(), ogr::point);
  for (const Link& link : document.links) links.declare(map_link(document, link));
  for (const Site& site : document.sites) sites.declare(json_site(site));
  gdal->begin_changes(dataset, 0);
  for (const Link& link : document.links) links.add(map_link(document, link), document.line(link));
  for (const Site& site : document.sites) {
    sites.add(json_site(site), site.position ? std::vector{*site.position} : std::vector<Point>{});
  }
  gdal.require(gdal->commit_changes(dataset) == 0, geopackage_failure);
}

}  // namespace

std::string to_geopackage(const Document& document) {
  const GdalSession gdal("the GeoPackage", "writing it");
  const std::string path = gdal.path_of("plan.gpkg");
  const Gdal::Handle driver = gdal->driver("GPKG");
  gdal.require(driver != nullptr, "this GDAL has no driver for it");
  Gdal::Owned dataset(gdal->create(driver, path.c_str(), 0, 0, 0, 0, nullptr), gdal->close);
  gdal.require(dataset != nullptr, geopackage_failure);
  fill_geopackage(gdal, dataset.get(), document);
  dataset.reset();
  return gdal.load(path);
}

}  // namespace kconnect::writing
