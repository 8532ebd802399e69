#include "io/read/joining/snap_distance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/read/joining/coordinates.hpp"
#include "io/read/text/number.hpp"
#include "io/read/text/units.hpp"
#include "kconnect/error.hpp"

namespace kconnect::reading {
namespace {

bool has_many_decimals(const Network& network) {
  return std::ranges::any_of(network.sites,
                             [&](const Site& site) { return site.position && is_precise(*site.position); }) ||
         std::ranges::any_of(network.links,
                             [&](const auto& link) { return std::ranges::any_of(link.route, is_precise); });
}

}  // namespace

std::optional<double> snap_distance(const Network& main, Context& context) {
  if (context.options.snap.empty()) return std::nullopt;
  const std::string text = lower(trim(context.options.snap));
  const std::size_t digits = text.find_last_of("0123456789.") + 1;
  const std::string_view unit = trim(std::string_view(text).substr(digits));
  const double amount = plain_number(std::string_view(text).substr(0, digits)).value_or(-1);
  const double metres = unit.empty() ? 0 : metres_in(unit);
  if (amount < 0 || (!unit.empty() && metres == 0)) {
    throw InputError("--snap needs a distance such as 5m, 0.2km or 15ft, not " + quote(context.options.snap));
  }
  const bool globe = surface_of(main, context.options).globe;
  if (amount == 0 || (unit.empty() && !globe)) return amount;
  if (unit.empty())
    fail(main.file, 0, fmt::format("the coordinates are degrees, so --snap needs a unit, as in {}m", text));
  if (globe || main.unit_in_metres > 0) return amount * metres / (globe ? 1 : main.unit_in_metres);
  const std::string advice = "name their system with --crs, or give --snap a number in their own unit";
  if (main.within_globe && has_many_decimals(main)) {
    fail(main.file, 0, "the coordinates may be degrees (EPSG:4326) or a plane; " + advice);
  }
  context.warn(main.file, 0, "for --snap the coordinates are taken to be metres; if they are not, " + advice);
  return amount * metres;
}

}  // namespace kconnect::reading
