#include "io/read/formats/formats.hpp"

#include <fmt/core.h>

#include <utility>

#include "io/read/formats/geo_files.hpp"
#include "io/read/formats/recognise.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/gzip.hpp"

namespace kconnect::reading {
namespace {

// Where blanks separate words, text copied from a web page has no-break ones.
void use_plain_spaces(std::string& content) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < content.size(); ++i) {
    const bool no_break = content[i] == '\xC2' && content[i + 1] == '\xA0';
    content[size++] = no_break ? ' ' : content[i];
    i += no_break ? 1 : 0;
  }
  content.resize(size);
}

}  // namespace

Network parse(std::string file, std::string bytes, std::string_view format, Context& context) {
  if (is_gzip(bytes)) bytes = gunzip(file, bytes);
  if (is_gis_binary(bytes)) return read_gis_binary(file, std::move(bytes), context);
  Text text = decode(std::move(file), std::move(bytes), context);
  if (format.empty()) format = recognise_format(text);
  if (is_among(format, "tsplib gml stp epanet tntp edgelist")) use_plain_spaces(text.content);
  if (format == "tsplib") return read_tsplib(text, context);
  if (is_among(format, "csv tsv matrix")) return read_table(text, context, format == "matrix");
  if (is_among(format, "json geojson")) return read_json(text, context);
  if (format == "gml") return read_gml(text, context);
  if (is_among(format, "xml graphml kml") || (format == "sndlib" && trim(text.content).starts_with('<'))) {
    return read_xml(text, context);
  }
  if (format == "sndlib") return read_sndlib(text, context);
  if (format == "stp") return read_stp(text, context);
  if (format == "epanet") return read_epanet(text, context);
  if (format == "tntp") return read_tntp(text, context);
  if (format == "edgelist") return read_edge_list(text, context);
  fail(text.file, 0,
       fmt::format(
           "unknown format {}; choose csv, matrix, edgelist, json, graphml, gml, epanet, tntp, sndlib, tsplib or stp",
           quote(format)));
}

}  // namespace kconnect::reading
