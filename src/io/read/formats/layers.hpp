// The layers of the files that GDAL has opened, and the sheets of a workbook.
#pragma once

#include <string>
#include <vector>

#include "io/read/geo/gdal_session.hpp"
#include "io/read/network/network.hpp"

namespace kconnect::reading {

struct Layer {
  Gdal::Handle handle = nullptr;
  std::string name;
  std::string crs = {};
};

std::vector<Layer> layers_of(const GdalSession& gdal, Gdal::Handle dataset);

/// Those that --layer names; none if it names none of these.
std::vector<Layer> named_layers(const std::vector<Layer>& layers, Context& context);
/// Those that --layer names, else the only layer of points and the only one of lines. Throws InputError if in doubt.
std::vector<Layer> choose_layers(const GdalSession& gdal, const std::vector<Layer>& layers, Context& context);

/// One network of all their features, in the first one's coordinate system.
Network read_layers(const GdalSession& gdal, const std::vector<Layer>& layers, std::string_view format,
                    Context& context);
/// One sheet, or one of sites and one of links. Each is read as any table is.
Network read_sheets(const GdalSession& gdal, const std::vector<Layer>& sheets, Context& context);

[[noreturn]] void refuse_layers(std::string_view file, const std::vector<Layer>& layers, const Context& context);

}  // namespace kconnect::reading
