// From one coordinate system to another. The first coordinate is always the longitude or the easting.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/read/geo/crs.hpp"
#include "io/read/geo/gdal_session.hpp"
#include "kconnect/problem.hpp"

namespace kconnect::reading {

/// As understand_crs(), but asks PROJ, if it is there, about a code that is not known without it.
Crs look_up_crs(std::string_view spelling);

/// Moves the points. Degrees of any datum count as the same, and Web Mercator has a formula; all else needs PROJ.
/// Throws InputError.
void convert_points(const std::vector<Point*>& points, const Crs& from, const Crs& to, std::string_view file);

/// Whether PROJ would open a grid or another file that this definition names.
bool names_other_files(std::string_view definition);

/// GDAL's form of a Crs::name. Throws InputError if it has none.
Gdal::Owned gdal_system(const GdalSession& gdal, const std::string& name);
/// Empty for null.
std::string wkt_of_system(const GdalSession& gdal, Gdal::Handle system);

}  // namespace kconnect::reading
