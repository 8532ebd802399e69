#include "wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace kconnect::cli {
namespace {

template <class Name>
std::string short_list(std::string_view noun, std::size_t count, const Name& name_at) {
  std::string text = fmt::format("{}{} ", noun, count == 1 ? "" : "s");
  for (std::size_t i = 0; i < std::min(count, longest_list); ++i) text += (i == 0 ? "" : ", ") + name_at(i);
  if (count > longest_list) text += fmt::format(" and {} more", count - longest_list);
  return text;
}

template <class Failed>
std::string under(const Problem& problem, const Failed& failed, const std::string& loss) {
  const std::size_t failures = failed.failed_nodes.size() + failed.failed_links.size();
  if (failures == 0) return loss + " with no failure at all";
  return fmt::format("if {} {}, {}", failure_list(problem, failed.failed_nodes, failed.failed_links),
                     failures == 1 ? "fails" : "fail", loss);
}

}  // namespace

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string amount(double value, std::string_view unit) {
  std::string number = fmt::format("{:.6g}", value + 0.0);  // Adding 0 turns -0 into 0.
  if (std::abs(value) >= 1e3 && std::abs(value) < 1e18) {
    number = fmt::format("{:.{}f}", value, value == std::trunc(value) ? 0 : 2);
  }
  return unit.empty() ? number : fmt::format("{} {}", number, unit);
}

std::string percent(double fraction) {
  if (fraction > 0 && fraction < 1e-4) return fmt::format("{:.2g}%", 100 * fraction);  // Never a false 0.00%.
  return fmt::format("{:.2f}%", 100 * fraction);
}

std::string site_name(const Problem& problem, int site) {
  const Site& named = problem.sites[site];
  return named.label.empty() || named.label == named.name ? named.name
                                                          : fmt::format("{} ({})", named.name, named.label);
}

std::string link_name(const Problem& problem, int source, int target) {
  return fmt::format("{} - {}", site_name(problem, source), site_name(problem, target));
}

std::string site_list(const Problem& problem, const std::vector<int>& sites) {
  return short_list("site", sites.size(), [&](std::size_t i) { return site_name(problem, sites[i]); });
}

std::string link_list(const Problem& problem, const std::vector<std::pair<int, int>>& links) {
  return short_list("link", links.size(),
                    [&](std::size_t i) { return link_name(problem, links[i].first, links[i].second); });
}

std::string guarantee(int k, Failures failures) {
  if (k == 1) return "connects all sites (k = 1)";
  const std::string_view noun = failures == Failures::node ? "site" : "link";
  if (k == 2) return fmt::format("stays connected when any one {} fails (k = 2)", noun);
  return fmt::format("stays connected when any {} {}s fail (k = {})", k - 1, noun, k);
}

std::string failure_list(const Problem& problem, const std::vector<int>& sites,
                         const std::vector<std::pair<int, int>>& links) {
  if (sites.empty()) return link_list(problem, links);
  return site_list(problem, sites) + (links.empty() ? "" : " and " + link_list(problem, links));
}

bool has_weights(const Problem& problem) {
  return std::ranges::any_of(problem.sites, [](const Site& site) { return site.weight != 1; });
}

std::string consequence(const Problem& problem, const Witness& witness) {
  return under(
      problem, witness,
      fmt::format("{} {} cut off", site_list(problem, witness.cut_off), witness.cut_off.size() == 1 ? "is" : "are"));
}

std::string consequence(const Problem& problem, const WeakPoint& point) {
  if (has_weights(problem)) return under(problem, point, fmt::format("a weight of {} is cut off", amount(point.harm)));
  return under(problem, point,
               fmt::format("{} {} cut off", amount(point.harm), point.harm == 1 ? "site is" : "sites are"));
}

}  // namespace kconnect::cli
