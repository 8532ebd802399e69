// Geometry as well-known text, in a table's cell or a graph's attribute.
#pragma once

#include "io/read/network/records.hpp"

namespace kconnect::reading {

/// Whether a column of this title may hold geometry.
bool means_geometry(const Column& column);
/// Each record's geometry; none at all if there is no such column. Gives the network the system that it names.
std::vector<std::string_view> wkt_cells(const Records& records, Network& network, const ReadOptions& options);

/// Reads the rows as the features of a map.
void read_drawn_rows(const Records& records, Network& network, Context& context);
/// For links that name their ends: record i draws link i.
void read_drawn_routes(const Records& records, Network& network, Context& context);
/// For sites without columns of coordinates: record i places site i.
void read_drawn_positions(const Records& records, Network& network, Context& context);

}  // namespace kconnect::reading
