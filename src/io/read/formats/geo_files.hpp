// The formats that GDAL reads: GeoPackage, Shapefile, KML and Excel's workbooks, and zip archives of them.
#pragma once

#include <string>
#include <string_view>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Whether the bytes open as a GeoPackage, a Shapefile or a zip archive, which a workbook is too.
bool is_gis_binary(std::string_view bytes);

/// A Shapefile brings the .dbf, .shx, .prj and .cpg of the same name that lie beside `file`.
Network read_gis_binary(const std::string& file, std::string bytes, Context& context);
Network read_kml(const Text& text, Context& context);

}  // namespace kconnect::reading
