// One reader for each format. Each throws InputError, and takes time and memory linear in the text.
#pragma once

#include <string>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// Decodes and reads a file. An empty `format` is recognised from the content.
Network parse(std::string file, std::string bytes, std::string_view format, Context& context);

Network read_tsplib(const Text& text, Context& context);
Network read_sndlib(const Text& text, Context& context);
/// A list of sites, a list of links, or a cost matrix.
Network read_table(const Text& text, Context& context, bool must_be_matrix);
/// The same for a workbook's sheet or a frame, which the program itself has written as CSV.
Network read_cells(const Text& text, Context& context, bool is_map);
/// GraphML, KML or SNDlib.
Network read_xml(const Text& text, Context& context);
Network read_gml(const Text& text, Context& context);
/// GeoJSON, or lists of sites and links as in a result.
Network read_json(const Text& text, Context& context);
Network read_edge_list(const Text& text, Context& context);
Network read_epanet(const Text& text, Context& context);
Network read_tntp(const Text& text, Context& context);
Network read_stp(const Text& text, Context& context);

}  // namespace kconnect::reading
