#include "io/read/geo/crs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "io/read/geo/epsg_codes.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

using CrsKind = Crs::Kind;

constexpr double metres_in_foot = 0.3048;

// Names without their blanks and punctuation.
constexpr std::array<std::pair<std::string_view, int>, 7> crs_names = {{
    {"crs84 crs84h wgs84 wgs1984 gcswgs1984", 4326},
    {"crs83 nad83", 4269},
    {"crs27 nad27", 4267},
    {"etrs89", 4258},
    {"gda94", 4283},
    {"gda2020", 7844},
    {"webmercator pseudomercator wgs84pseudomercator", 3857},
}};

bool holds_any(std::string_view text, std::string_view words) {
  while (!words.empty()) {
    if (text.find(take_word(words)) != std::string_view::npos) return true;
  }
  return false;
}

std::string_view text_after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  return at == std::string_view::npos ? "" : text.substr(at + mark.size());
}

std::string_view text_before(std::string_view text, std::string_view marks) {
  return text.substr(0, text.find_first_of(marks));
}

std::string letters_and_digits(std::string_view text) {
  std::string kept(text);
  std::erase_if(kept, [](char c) { return !is_letter(c) && !is_digit(c); });
  return kept;
}

int leading_integer(std::string_view text) {
  int value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

// The first number that is no version, as 6.6 or 0 would be.
int first_code(std::string_view text) {
  while (!text.empty()) {
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
    if (leading_integer(number) > 1000) return leading_integer(number);
    text.remove_prefix(std::max<std::size_t>(number.size(), 1));
  }
  return 0;
}

bool is_in_ranges(int code, std::string_view ranges) {
  for (std::string_view range = take_word(ranges); !range.empty(); range = take_word(ranges)) {
    if (leading_integer(range) <= code && code <= leading_integer(range.substr(range.find('-') + 1))) return true;
  }
  return false;
}

// Esri's codes start above EPSG's, and files mix up the two.
Crs crs_of_code(int code) {
  if (is_in_ranges(code, "3785 3857 102100 102113 900913")) return {CrsKind::web_mercator, "EPSG:3857"};
  const std::string name = fmt::format("{}:{}", code < 32768 ? "EPSG" : "ESRI", code);
  if (is_in_ranges(code, epsg::degrees)) return {CrsKind::degrees, name};
  if (is_in_ranges(code, epsg::metres)) return {CrsKind::plane, name, 1};
  if (is_in_ranges(code, epsg::feet)) return {CrsKind::plane, name, metres_in_foot};
  if (is_in_ranges(code, epsg::other_units)) return {CrsKind::plane, name};
  if (is_in_ranges(code, epsg::distorted) || is_in_ranges(code, "53001-54099")) return {CrsKind::distorted, name};
  return {CrsKind::unknown, name};
}

// Its parts have codes too, but only the whole's stands directly within the outer brackets.
int code_of_wkt(std::string_view wkt) {
  int depth = 0;
  for (std::size_t at = 0; at < wkt.size(); ++at) {
    depth += (wkt[at] == '[' ? 1 : 0) - (wkt[at] == ']' ? 1 : 0);
    const std::string_view rest = wkt.substr(at);
    if (depth == 1 && (rest.starts_with("authority[\"epsg\"") || rest.starts_with("id[\"epsg\""))) {
      return first_code(text_before(rest, "]"));
    }
  }
  return 0;
}

Crs crs_of_wkt(std::string_view wkt, const std::string& spelling) {
  const std::string title = letters_and_digits(text_before(text_after(wkt, "\""), "\""));
  if (title.starts_with("undefined")) return {};  // As a GeoPackage has it.
  if (Crs coded = crs_of_code(code_of_wkt(wkt)); coded.kind != CrsKind::unknown) return coded;
  wkt = wkt.substr(0, std::min({wkt.find("vert_cs["), wkt.find("vertcs["), wkt.find("vertcrs[")}));
  if (!holds_any(wkt, "projcs[ projcrs[ local_cs[ engcrs[")) {
    if (holds_any(wkt, "geoccs[ cs[cartesian")) return {CrsKind::unknown, spelling};
    if (is_among(title, crs_names[0].first)) return crs_of_code(crs_names[0].second);
    return {holds_any(wkt, "unit[\"degree") ? CrsKind::degrees : CrsKind::distorted, spelling};
  }
  if (holds_any(title, "webmercator pseudomercator")) return crs_of_code(3857);
  const std::string_view method = text_after(wkt, holds_any(wkt, "projection[") ? "projection[" : "method[");
  const std::string projection = letters_and_digits(text_before(method, ",]"));
  if (projection.starts_with("mercator") ||
      holds_any(projection,
                "pseudo cylindrical equirect platecarree mollweide robinson sinusoidal earth winkel eckert")) {
    return {CrsKind::distorted, spelling};
  }
  const std::string_view unit = wkt.substr(std::min(wkt.rfind("unit["), wkt.size()));
  return {CrsKind::plane, spelling, plain_number(trim(text_before(text_after(unit, "\","), ",]"))).value_or(0)};
}

Crs crs_of_proj_string(std::string_view text, const std::string& spelling) {
  const auto value = [&](std::string_view key) { return text_before(text_after(text, key), " \t\n"); };
  const auto is_zero = [&](std::string_view key) { return plain_number(value(key)).value_or(0) == 0; };
  const std::string_view projection = value("+proj=");
  if (is_among(projection, "longlat latlong lonlat latlon")) {
    return {CrsKind::degrees, value("+datum=") == "wgs84" && value("+pm=").empty() ? wgs84 : spelling};
  }
  const bool spherical = leading_integer(value("+b=")) == 6378137 || leading_integer(value("+r=")) == 6378137;
  if ((projection == "webmerc" || (projection == "merc" && spherical)) && is_zero("+lon_0=") && is_zero("+lat_ts=") &&
      is_zero("+x_0=") && is_zero("+y_0=")) {
    return crs_of_code(3857);
  }
  if (is_among(projection, "merc webmerc eqc cea mill moll robin sinu eqearth natearth wintri eck4 eck6")) {
    return {CrsKind::distorted, spelling};
  }
  const std::string_view unit = value("+units=");
  const double metres = unit.empty() || unit == "m" ? 1
                        : unit == "km"              ? 1000
                        : unit.ends_with("ft")      ? metres_in_foot
                                                    : 0;
  return {CrsKind::plane, spelling, plain_number(value("+to_meter=")).value_or(metres)};
}

// 0 if it is no name that is known here.
int code_of_name(std::string_view text) {
  const std::string whole = letters_and_digits(text);
  const std::string last_part = letters_and_digits(text.substr(text.find_last_of(":/") + 1));
  for (const auto& [names, code] : crs_names) {
    if (is_among(whole, names) || is_among(last_part, names)) return code;
  }
  const int zone = leading_integer(text_after(whole, "utmzone"));
  if (zone < 1 || zone > 60) return 0;
  if (whole.starts_with("wgs")) return (whole.ends_with('s') ? 32700 : 32600) + zone;
  return whole.starts_with("etrs89") ? 25800 + zone : 0;
}

}  // namespace

bool is_crs_wkt(std::string_view text) {
  const std::string keyword = lower(trim(text_before(text, "[")));
  return keyword.size() < text.size() &&
         is_among(keyword,
                  "geogcs projcs geoccs compd_cs local_cs geogcrs geodcrs projcrs compoundcrs boundcrs engcrs");
}

std::string Crs::title() const { return quote(is_crs_wkt(name) ? text_before(text_after(name, "\""), "\"") : name); }

Crs understand_crs(std::string_view spelling) {
  const std::string given(trim(spelling));
  const std::string text = lower(given);
  if (text.empty() || is_among(text, "none null srid=0")) return {};
  if (is_crs_wkt(text)) return crs_of_wkt(text, given);
  if (holds_any(text, "+proj=")) return crs_of_proj_string(text, given);
  int code = std::all_of(text.begin(), text.end(), is_digit) ? first_code(text) : code_of_name(text);
  for (const std::string_view authority : {"epsg", "esri", "srid", "wkid", "osgeo"}) {
    if (code == 0) code = first_code(text_after(text, authority));
  }
  return code == 0 ? Crs{CrsKind::unknown, given} : crs_of_code(code);
}

}  // namespace kconnect::reading
