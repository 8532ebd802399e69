#include "io/read/formats/geo_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/layers.hpp"
#include "io/read/geo/projection.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/gzip.hpp"

namespace kconnect::reading {
namespace {

using namespace std::string_view_literals;
namespace fs = std::filesystem;

constexpr auto zip_mark = "PK\x03\x04"sv;
constexpr auto shapefile_mark = "\0\0\x27\x0A"sv;
constexpr auto sqlite_mark = "SQLite format 3\0"sv;

/// Contents by file name.
using Bundle = std::map<std::string, std::string>;

std::string extension_of(const std::string& name) { return lower(fs::path(name).extension().string()); }

// A GeoPackage is a database, whose schema can name other files. Neither they nor its systems are touched yet.
void refuse_outside_references(const GdalSession& gdal, Gdal::Handle dataset) {
  const auto for_each_row = [&](const char* sql, const auto& visit) {
    const auto release = [&](Gdal::Handle rows) { gdal->end_query(dataset, rows); };
    const std::unique_ptr<void, decltype(release)> rows(gdal->query(dataset, sql, nullptr, nullptr), release);
    gdal.require(rows != nullptr, "is damaged");
    while (const Gdal::Owned row{gdal->next_feature(rows.get()), gdal->free_feature}) {
      for (int i = 0; i < gdal->field_count(gdal->layer_fields(rows.get())); ++i) visit(gdal->text(row.get(), i));
    }
  };
  for_each_row("SELECT name FROM sqlite_master WHERE type = 'view' AND sql LIKE '%recursive%'", [&](const char* name) {
    fail(gdal.file(), 0, fmt::format("the view {} is recursive, and may never end", quote(name)));
  });
  for_each_row("SELECT * FROM gpkg_spatial_ref_sys", [&](const char* value) {
    gdal.require(!is_crs_wkt(value) || !names_other_files(value),
                 "one of its coordinate systems refers to another file, which is not opened");
  });
}

Network read_geopackage(const std::string& file, std::string& bytes, Context& context) {
  constexpr std::size_t journal_mode = 18;  // A copy has no write-ahead log to look for.
  if (bytes.size() > journal_mode + 1) bytes[journal_mode] = bytes[journal_mode + 1] = 1;
  const GdalSession gdal(file, "a GeoPackage");
  const Gdal::Owned dataset = gdal.open(gdal.store("map.gpkg", bytes), {"GPKG"});
  refuse_outside_references(gdal, dataset.get());
  std::vector<Layer> layers = choose_layers(gdal, layers_of(gdal, dataset.get()), context);
  for (Layer& layer : layers) layer.crs = wkt_of_system(gdal, gdal->layer_system(layer.handle));
  return read_layers(gdal, layers, "GeoPackage", context);
}

// The .prj is not shown to GDAL: its text is all that is needed.
Network read_shapefiles(const std::string& file, const Bundle& bundle, Context& context) {
  const GdalSession gdal(file, "a Shapefile");
  std::vector<Gdal::Owned> datasets;
  std::vector<Layer> layers;
  std::multimap<fs::path, const Bundle::value_type*> by_stem;
  for (const auto& entry : bundle) by_stem.emplace(fs::path(entry.first).replace_extension(), &entry);
  for (const auto& [name, bytes] : bundle) {
    if (extension_of(name) != ".shp") continue;
    const std::string copy = std::to_string(layers.size());
    Layer layer{nullptr, fs::path(name).stem().string()};
    bool has_table = false;
    for (auto [part, end] = by_stem.equal_range(fs::path(name).replace_extension()); part != end; ++part) {
      const std::string extension = extension_of(part->second->first);
      if (is_among(extension, ".shp .shx .dbf .cpg")) gdal.store(copy + extension, part->second->second);
      if (extension == ".prj") layer.crs = part->second->second;
      has_table = has_table || extension == ".dbf";
    }
    if (!has_table)
      context.warn(file, 0, quote(layer.name + ".dbf") + " is missing, so the features have no attributes");
    const std::string& encoding = context.options.encoding;
    datasets.push_back(
        gdal.open(gdal.path_of(copy + ".shp"), {"ESRI Shapefile"}, encoding.empty() ? "" : "ENCODING=" + encoding));
    layer.handle = gdal->layer(datasets.back().get(), 0);
    gdal.require(layer.handle != nullptr, "is damaged");
    layers.push_back(std::move(layer));
  }
  return read_layers(gdal, choose_layers(gdal, layers, context), "Shapefile", context);
}

Bundle shapefile_with_siblings(const std::string& file, std::string bytes) {
  fs::path path(without_gz(file));
  const std::string stem = path.stem().string();
  Bundle bundle;
  bundle[stem + ".shp"] = std::move(bytes);
  for (const char* extension : {".shx", ".dbf", ".prj", ".cpg", ".SHX", ".DBF", ".PRJ", ".CPG"}) {
    for (const char* packing : {"", ".gz"}) {
      const std::string sibling = path.replace_extension(extension).string() + packing;
      if (std::error_code absent; !fs::is_regular_file(sibling, absent)) continue;
      std::string content = load_bytes(sibling, Zeros::allowed);
      bundle[stem + lower(extension)] = *packing != '\0' ? gunzip(sibling, content) : std::move(content);
    }
  }
  return bundle;
}

Bundle unzip(const GdalSession& gdal, const std::string& archive) {
  const std::string root = "/vsizip/" + archive;
  Bundle bundle;
  std::size_t unpacked = 0;
  for (const std::string& name : gdal.list(root)) {
    const bool of_macos = fs::path(name).filename().string().starts_with("._");
    if (name.ends_with('/') || of_macos) continue;
    unpacked += (bundle[name] = gdal.load(fmt::format("{}/{}", root, name), largest_file - unpacked)).size();
    limit_size(gdal.file(), unpacked);
  }
  gdal.require(!bundle.empty(), "the zip archive is damaged or empty");
  return bundle;
}

Network read_archive(const std::string& file, const std::string& bytes, Context& context) {
  const GdalSession gdal(file, "a workbook or a zip archive");
  Bundle bundle = unzip(gdal, gdal.store("archive.zip", bytes));
  if (bundle.contains("xl/workbook.xml")) {
    const Gdal::Owned workbook = gdal.open(gdal.store("workbook.xlsx", bytes), {"XLSX"});
    return read_sheets(gdal, layers_of(gdal, workbook.get()), context);
  }
  const auto with_extension = [&](std::string_view extensions) {
    std::vector<std::string> names;
    for (const auto& entry : bundle) {
      if (is_among(extension_of(entry.first), extensions)) names.push_back(entry.first);
    }
    return names;
  };
  if (!with_extension(".shp").empty()) return read_shapefiles(file, bundle, context);
  std::vector<std::string> maps = with_extension(".kml .gpkg .geojson");
  if (bundle.size() == 1) maps = {bundle.begin()->first};
  if (maps.size() != 1 || bundle[maps[0]].starts_with(zip_mark) || bundle[maps[0]].starts_with(shapefile_mark) ||
      is_gzip(bundle[maps[0]])) {
    fail(file, 0,
         "the zip archive holds no Shapefile, Excel workbook or single map; unpack it, or save the sheet as .xlsx or "
         "CSV");
  }
  return parse(file, std::move(bundle[maps[0]]), "", context);
}

}  // namespace

bool is_gis_binary(std::string_view bytes) {
  return bytes.starts_with(zip_mark) || bytes.starts_with(shapefile_mark) || bytes.starts_with(sqlite_mark);
}

Network read_gis_binary(const std::string& file, std::string bytes, Context& context) {
  if (bytes.starts_with(zip_mark)) return read_archive(file, bytes, context);
  if (bytes.starts_with(sqlite_mark)) return read_geopackage(file, bytes, context);
  return read_shapefiles(file, shapefile_with_siblings(file, std::move(bytes)), context);
}

Network read_kml(const Text& text, Context& context) {
  const GdalSession gdal(text.file, "KML");
  // From its root on: the text is UTF-8 by now whatever it declares, and a DTD has no say.
  const std::string_view root =
      std::string_view(text.content).substr(std::min(text.content.find("<kml"), text.content.size()));
  const Gdal::Owned dataset =
      gdal.open(gdal.store("map.kml", root), {gdal->driver("LIBKML") != nullptr ? "LIBKML" : "KML"});
  const std::vector<Layer> folders = layers_of(gdal, dataset.get());
  const std::vector<Layer> named = named_layers(folders, context);
  Network network = read_layers(gdal, named.empty() ? folders : named, "KML", context);
  network.crs = wgs84;
  if (root.find("<NetworkLink") != std::string_view::npos) {
    context.warn(text.file, 0, "a NetworkLink is not followed; save what it shows into the file itself");
  }
  return network;
}

}  // namespace kconnect::reading
