// One reader for each format. Each throws InputError, and takes time and memory linear in the text.
#pragma once

#include <string>

#include "io/read/network.hpp"

namespace kconnect::reading {

/// Decodes and reads a file. An empty `format` is recognised from the content.
Network parse(std::string file, std::string bytes, std::string_view format, Context& context);

Network read_tsplib(const Text& text, Context& context);
Network read_sndlib(const Text& text, Context& context);
/// A list of sites, a list of links, or a cost matrix.
Network read_table(const Text& text, Context& context, bool must_be_matrix);

}  // namespace kconnect::reading
