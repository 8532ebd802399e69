#include "io/read/formats/layers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/read/formats/layer_choice.hpp"
#include "io/read/geo/projection.hpp"
#include "io/read/network/features.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

std::vector<std::string> layer_names(const std::vector<Layer>& layers) {
  std::vector<std::string> names(layers.size());
  std::ranges::transform(layers, names.begin(), &Layer::name);
  return names;
}

class LayerReader {
 public:
  LayerReader(const GdalSession& gdal, Context& context) : gdal_(gdal), context_(&context), quiet_{context.options} {}

  void add(const Layer& layer, const Crs& system) {
    const Gdal::Handle fields = gdal_->layer_fields(layer.handle);
    std::vector<std::string_view> titles;
    titles.reserve(gdal_->field_count(fields));
    for (int i = 0; i < gdal_->field_count(fields); ++i) {
      titles.push_back(records_.keep(as_utf8(gdal_->field_title(gdal_->field(fields, i)))));
    }
    const std::string_view id_title = records_.keep(as_utf8(gdal_->layer_id_title(layer.handle)));
    const std::size_t first = features_.shapes.size();
    for (int number = 1; const Gdal::Owned feature{gdal_->next_feature(layer.handle), gdal_->free_feature}; ++number) {
      if (records_.size() == most_rows)
        fail(gdal_.file(), 0, fmt::format("more features than the limit of {}", most_rows));
      records_.start_record(number);
      if (!id_title.empty()) records_.set(id_title, records_.keep(std::to_string(gdal_->feature_id(feature.get()))));
      for (int i = 0; i < std::ssize(titles); ++i) {
        if (gdal_->has_value(feature.get(), i) == 0) continue;
        const bool is_real = gdal_->field_type(gdal_->field(fields, i)) == ogr::real;
        std::string value =
            is_real ? fmt::format("{}", gdal_->number(feature.get(), i)) : as_utf8(gdal_->text(feature.get(), i));
        records_.set(titles[i], trim(records_.keep(std::move(value))));
      }
      add_geometry(gdal_->geometry(feature.get()), features_.shapes.emplace_back(), number);
    }
    gdal_.require(true, fmt::format("the layer {} is damaged", quote(layer.name)));
    const Crs own = look_up_crs(layer.crs);
    if (own.kind != Crs::Kind::unstated) convert_points(points_from(first), own, system, gdal_.file());
  }

  void fill(Network& network) && { read_features(records_, std::move(features_), network, *context_); }

 private:
  // A Shapefile need not say what its encoding is. One warning serves for all its values.
  std::string as_utf8(std::string text) {
    if (is_utf8(text)) return text;
    return decode(gdal_.file(), std::move(text), std::exchange(decoded_, true) ? quiet_ : *context_).content;
  }

  void add_geometry(Gdal::Handle geometry, Shape& shape, int number) const {
    if (geometry == nullptr || gdal_->is_empty(geometry) != 0) return;
    const auto vertex = [&](int i) {
      const Point point{gdal_->x(geometry, i), gdal_->y(geometry, i)};
      if (!std::isfinite(point.x + point.y)) fail(gdal_.file(), number, "a coordinate is not a finite number");
      return point;
    };
    switch (gdal_->flat_type(gdal_->geometry_type(geometry))) {
      case ogr::point:
        return shape.points.push_back(vertex(0));
      case ogr::line:
        if (gdal_->vertex_count(geometry) < 2) fail(gdal_.file(), number, "a line needs at least two vertices");
        shape.lines.emplace_back();
        for (int i = 0; i < gdal_->vertex_count(geometry); ++i) shape.lines.back().push_back(vertex(i));
        return;
      case ogr::arc:
      case ogr::compound_curve:
        return add_geometry(Gdal::Owned(gdal_->straightened(geometry, 0, nullptr), gdal_->free_geometry).get(), shape,
                            number);
      case ogr::points:
      case ogr::lines:
      case ogr::curves:
      case ogr::collection:
        for (int i = 0; i < gdal_->part_count(geometry); ++i) add_geometry(gdal_->part(geometry, i), shape, number);
        return;
      case ogr::polygon:
      case ogr::polygons: {
        Shape first;
        add_geometry(gdal_->part(geometry, 0), first, number);
        shape.outline = first.lines.empty() ? first.outline : first.lines[0];
        [[fallthrough]];
      }
      default:
        shape.area = true;
    }
  }

  std::vector<Point*> points_from(std::size_t first) {
    std::vector<Point*> points;
    for (std::size_t i = first; i < features_.shapes.size(); ++i) {
      for (Point& point : features_.shapes[i].points) points.push_back(&point);
      for (Point& vertex : features_.shapes[i].outline) points.push_back(&vertex);
      for (Path& line : features_.shapes[i].lines) {
        for (Point& vertex : line) points.push_back(&vertex);
      }
    }
    return points;
  }

  const GdalSession& gdal_;
  Context* context_;
  Context quiet_;
  bool decoded_ = false;
  Records records_;
  Features features_;
};

}  // namespace

std::vector<Layer> layers_of(const GdalSession& gdal, Gdal::Handle dataset) {
  std::vector<Layer> layers;
  for (int i = 0; i < gdal->layer_count(dataset); ++i) {
    if (const Gdal::Handle layer = gdal->layer(dataset, i)) layers.push_back({layer, gdal->layer_name(layer)});
  }
  return layers;
}

std::vector<Layer> named_layers(const std::vector<Layer>& layers, Context& context) {
  std::vector<Layer> named;
  for (const std::size_t index : chosen_layers(layer_names(layers), context)) named.push_back(layers[index]);
  return named;
}

void refuse_layers(std::string_view file, const std::vector<Layer>& layers, const Context& context) {
  refuse_layer_choice(file, layer_names(layers), context);
}

std::vector<Layer> choose_layers(const GdalSession& gdal, const std::vector<Layer>& layers, Context& context) {
  if (std::vector<Layer> named = named_layers(layers, context); !named.empty()) return named;
  if (layers.size() == 1) return layers;
  std::vector<Layer> of_points;
  std::vector<Layer> chosen;
  for (const Layer& layer : layers) {
    const unsigned type = gdal->flat_type(gdal->layer_type(layer.handle));
    if (type == ogr::none || type == ogr::polygon || type == ogr::polygons || type == ogr::surfaces) continue;
    (type == ogr::point || type == ogr::points ? of_points : chosen).push_back(layer);
  }
  if (of_points.size() > 1 || chosen.size() > 1 || (of_points.empty() && chosen.empty())) {
    refuse_layers(gdal.file(), layers, context);
  }
  chosen.insert(chosen.begin(), of_points.begin(), of_points.end());
  return chosen;
}

Network read_layers(const GdalSession& gdal, const std::vector<Layer>& layers, std::string_view format,
                    Context& context) {
  Network network({gdal.file(), ""}, format);
  for (const Layer& layer : layers) {
    if (network.crs.empty() && look_up_crs(layer.crs).kind != Crs::Kind::unstated) network.crs = layer.crs;
  }
  LayerReader reader(gdal, context);
  for (const Layer& layer : layers) reader.add(layer, look_up_crs(network.crs));
  std::move(reader).fill(network);
  return network;
}

}  // namespace kconnect::reading
