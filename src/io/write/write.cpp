#include "kconnect/write.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "io/read/geo/gdal.hpp"
#include "io/write/formats.hpp"
#include "kconnect/error.hpp"
#include "model/atomic_file.hpp"

namespace kconnect {
namespace {

using writing::Controls;

struct OutputFormat {
  std::string_view name;
  std::string (*render)(const writing::Document&);
  Controls controls;
};

constexpr std::array output_formats{
    OutputFormat{"json", writing::to_json, Controls::keep},
    OutputFormat{"csv", writing::to_csv, Controls::picture},
    OutputFormat{"geojson", writing::to_geojson, Controls::picture},
    OutputFormat{"gpkg", writing::to_geopackage, Controls::picture},
    OutputFormat{"graphml", writing::to_graphml, Controls::picture},
    OutputFormat{"dot", writing::to_dot, Controls::picture},
    OutputFormat{"svg", writing::to_svg, Controls::picture},
    OutputFormat{"html", writing::to_html, Controls::picture},
};

/// `complaint` opens the message if there is no such format.
const OutputFormat& output_format(std::string name, const std::string& complaint) {
  std::transform(name.begin(), name.end(), name.begin(), [](unsigned char c) { return std::tolower(c); });
  std::string known;
  for (const OutputFormat& format : output_formats) {
    if (format.name == name) return format;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", format.name);
  }
  throw InputError(fmt::format("{}; use one of {}", writing::legible(complaint, Controls::picture), known));
}

const OutputFormat& format_named(std::string_view name) {
  const OutputFormat& format = output_format(std::string(name), fmt::format("there is no output format '{}'", name));
  if (format.name == "gpkg") throw InputError("a GeoPackage is not text; write it to a file");
  return format;
}

const OutputFormat& format_of_path(const std::filesystem::path& path) {
  return output_format(path.extension().string().erase(0, 1), path.string() + ": the extension names no output format");
}

template <class AnyResult>
std::string render_as(const Problem& problem, const AnyResult& result, const OutputFormat& format) {
  return format.render(writing::Document(problem, result, format.controls));
}

}  // namespace

std::string render(const Problem& problem, const Result& result, std::string_view format) {
  return render_as(problem, result, format_named(format));
}

std::string render(const Problem& problem, const CheckResult& result, std::string_view format) {
  return render_as(problem, result, format_named(format));
}

void write(const Problem& problem, const Result& result, const std::filesystem::path& path) {
  write_atomically(path, render_as(problem, result, format_of_path(path)));
}

void write(const Problem& problem, const CheckResult& result, const std::filesystem::path& path) {
  write_atomically(path, render_as(problem, result, format_of_path(path)));
}

void require_writable(const std::filesystem::path& path) {
  if (format_of_path(path).name == "gpkg") reading::Gdal::require(path.string(), "writing a GeoPackage");
  require_writable_path(path);
}

}  // namespace kconnect
