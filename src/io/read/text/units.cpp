#include "io/read/text/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "io/read/text/text.hpp"
#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

struct Unit {
  std::string_view name;
  std::string_view spellings;
  double metres = 0;
  std::string_view where_expected = {};  // Words such as "in" and "foot" are units only where nothing else can stand.
};

constexpr std::array<Unit, 16> all_units = {{
    {"km", "km kilometres kilometers", 1000, "kilometre kilometer"},
    {"m", "m metres meters", 1, "metre meter"},
    {"cm", "", 0.01, "cm centimetre centimetres centimeter centimeters"},
    {"mi", "mi miles", 1609.344, "mile"},
    {"kft", "", 304.8, "kft"},
    {"yd", "", 0.9144, "yd yard yards"},
    {"ft", "ft feet", 0.3048, "foot"},
    {"in", "", 0.0254, "in inch inches"},
    {"ms", "ms"},
    {"EUR", "eur euro euros €"},
    {"GBP", "gbp £"},
    {"USD", "usd"},
    {"CHF", "chf"},
    {"$", "$"},
    {"¥", "¥"},
    {"°", "° deg degrees"},
}};

const Unit* unit_called(std::string_view name) {
  const std::string key = loose_key(name);
  const auto is_it = [&](const Unit& unit) {
    return is_among(key, unit.spellings) || is_among(key, unit.where_expected);
  };
  const auto* found = std::ranges::find_if(all_units, is_it);
  return found == all_units.end() ? nullptr : found;
}

}  // namespace

std::string_view known_unit(std::string_view word) {
  // Never destroyed, since a thread may still be reading as the process exits.
  static const auto& unit_spelled = *new auto([] {
    std::unordered_map<std::string_view, std::string_view> names;
    for (Unit unit : all_units) {
      while (!unit.spellings.empty()) names[take_word(unit.spellings)] = unit.name;
    }
    return names;
  }());
  const auto found = unit_spelled.find(word);
  return found == unit_spelled.end() ? "" : found->second;
}

std::string usual_unit(std::string_view name) {
  const Unit* unit = unit_called(name);
  return printable(unit == nullptr ? name : unit->name);
}

double metres_in(std::string_view name) {
  const Unit* unit = unit_called(name);
  return unit == nullptr ? 0 : unit->metres;
}

std::string unit_of_metres(double metres) {
  constexpr double between_feet = 1e-5;  // The US survey foot is a little longer than the international one.
  for (const Unit& unit : all_units) {
    if (std::abs(metres - unit.metres) < between_feet * unit.metres) return std::string(unit.name);
  }
  return "";
}

}  // namespace kconnect::reading
