// Geometry as well-known text, in a table's cell or a graph's attribute.
#pragma once

#include "io/read/network/records.hpp"

namespace kconnect::reading {

/// Whether a column of this title may hold geometry.
bool means_geometry(const Column& column);

/// For rows that name no ends and have no coordinates: reads them as the features of a map, of which some are drawn.
void read_drawn_rows(const Records& records, Network& network, Context& context);
/// For links that name their ends: record i draws link i.
void read_drawn_routes(const Records& records, Network& network, Context& context);
/// For sites without columns of coordinates: record i places site i.
void read_drawn_positions(const Records& records, Network& network, Context& context);

}  // namespace kconnect::reading
