#include "io/read/length_units.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/read/number.hpp"
#include "io/read/unicode.hpp"

namespace kconnect::reading {
namespace {

struct LengthUnit {
  std::string_view spellings;  // The usual one first.
  double metres;
};

constexpr std::array<LengthUnit, 7> length_units = {{
    {"km kilometre kilometres kilometer kilometers", 1000},
    {"m metre metres meter meters", 1},
    {"cm centimetre centimetres centimeter centimeters", 0.01},
    {"mi mile miles", 1609.344},
    {"kft", 304.8},
    {"ft foot feet", 0.3048},
    {"in inch inches", 0.0254},
}};

const LengthUnit* length_unit_called(std::string_view name) {
  const std::string key = loose_key(name);
  const auto* found =
      std::ranges::find_if(length_units, [&](const auto& unit) { return is_among(key, unit.spellings); });
  return found == length_units.end() ? nullptr : found;
}

}  // namespace

std::string usual_unit(std::string_view name) {
  if (const LengthUnit* unit = length_unit_called(name)) {
    return std::string(unit->spellings.substr(0, unit->spellings.find(' ')));
  }
  const std::string_view known = known_unit(loose_key(name));
  return printable(known.empty() ? name : known);
}

double metres_in(std::string_view name) {
  const LengthUnit* unit = length_unit_called(name);
  return unit == nullptr ? 0 : unit->metres;
}

std::string unit_of_metres(double metres) {
  constexpr double between_feet = 1e-5;  // The US survey foot is a little longer than the international one.
  for (const LengthUnit& unit : length_units) {
    if (std::abs(metres / unit.metres - 1) < between_feet)
      return std::string(unit.spellings.substr(0, unit.spellings.find(' ')));
  }
  return "";
}

}  // namespace kconnect::reading
