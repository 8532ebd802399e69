#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/layers.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

// As comma-separated text, with each row on the line of its number.
Text sheet_as_text(const GdalSession& gdal, const Layer& sheet, bool alone) {
  Text text{alone ? gdal.file() : fmt::format("{}, sheet {}", gdal.file(), quote(sheet.name)), ""};
  const int width = gdal->field_count(gdal->layer_fields(sheet.handle));
  for (std::int64_t line = 1; const Gdal::Owned row{gdal->next_feature(sheet.handle), gdal->free_feature};) {
    for (; line < gdal->feature_id(row.get()); ++line) text.content += '\n';
    for (int i = 0; i < width; ++i) {
      std::string cell = gdal->text(row.get(), i);
      std::ranges::replace_if(
          cell, [](char c) { return c == '\n' || c == '\r'; }, ' ');
      const std::string_view mark = cell.find_first_of(",;|\t\"'") == std::string::npos ? "" : "\"";
      text.content += i == 0 ? "" : ",";
      text.content += mark;
      for (const char c : cell) text.content.append(c == '"' ? 2 : 1, c);
      text.content += mark;
    }
    limit_size(gdal.file(), text.content.size());
  }
  gdal.require(true, fmt::format("the sheet {} is damaged", quote(sheet.name)));
  return text;
}

Network with_links_of(Network sites, Network links) {
  sites.links = std::move(links.links);
  sites.cost_origin = std::move(links.cost_origin);
  sites.unit = std::move(links.unit);
  sites.cost_is_length = links.cost_is_length;
  if (sites.crs.empty()) sites.crs = std::move(links.crs);
  return sites;
}

}  // namespace

Network read_sheets(const GdalSession& gdal, const std::vector<Layer>& sheets, Context& context) {
  std::vector<Layer> chosen = named_layers(sheets, context);
  const bool named = !chosen.empty();
  if (!named) chosen = sheets;
  std::vector<Text> texts;
  texts.reserve(chosen.size());
  for (const Layer& sheet : chosen) texts.push_back(sheet_as_text(gdal, sheet, sheets.size() == 1));
  std::erase_if(texts, [](const Text& text) { return text.content.find_first_not_of(", \n") == std::string::npos; });
  if (texts.empty()) fail(gdal.file(), 0, "the workbook is empty");
  if (texts.size() > 2) refuse_layers(gdal.file(), sheets, context);
  std::vector<Network> tables;
  for (const Text& text : texts) {
    try {
      tables.push_back(read_cells(text, context, false));
    } catch (const InputError& error) {
      if (named || texts.size() == 1) throw;
      throw InputError(fmt::format("{}; to read one sheet alone, give --layer", error.what()));
    }
  }
  if (tables.size() == 1) return std::move(tables[0]);
  if (!tables[0].links.empty()) std::swap(tables[0], tables[1]);
  if (!tables[0].links.empty() || tables[1].links.empty() || tables[0].metric)
    refuse_layers(gdal.file(), sheets, context);
  Network both = with_links_of(std::move(tables[0]), std::move(tables[1]));
  both.file = gdal.file();
  both.format = "workbook";
  return both;
}

}  // namespace kconnect::reading
