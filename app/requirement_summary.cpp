#include "requirement_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "model/needs.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

std::vector<int> supplies_of(const Problem& problem) {
  std::vector<int> supplies;
  for (int site = 0; site < std::ssize(problem.sites); ++site) {
    if (problem.sites[site].supply) supplies.push_back(site);
  }
  return supplies;
}

/// "any one site or link fails", "any 2 links fail".
std::string failures_below(int need, const Problem& problem, Failures failures) {
  const auto reliable = std::ranges::count_if(problem.sites, &Site::reliable);
  const bool sites_fail = failures == Failures::node && reliable < std::ssize(problem.sites);
  const std::string event = need == 2 ? fmt::format("any one {}link fails", sites_fail ? "site or " : "")
                                      : fmt::format("any {} {}links fail", need - 1, sites_fail ? "sites or " : "");
  return sites_fail && reliable > 0 ? fmt::format("{}, the {} aside", event, counted(reliable, "reliable site"))
                                    : event;
}

void print_relays(const Problem& problem, int k, const Result& result) {
  std::vector<char> used(problem.sites.size(), 0);
  for (const Link& link : result.links) used[link.source] = used[link.target] = 1;
  std::size_t relays = 0;
  std::size_t in_use = 0;
  for (std::size_t site = 0; site < used.size(); ++site) {
    if (need_of(problem.sites[site], k) > 0 || problem.sites[site].supply) continue;
    ++relays;
    in_use += used[site] != 0 ? 1 : 0;
  }
  if (relays > 0) print_line(fmt::format("it passes through {} of {}", in_use, counted(relays, "relay")));
}

}  // namespace

void print_service(const Problem& problem, int k, const Result& result) {
  std::map<int, std::size_t> with_need;
  std::size_t served = 0;
  for (const Site& site : problem.sites) {
    if (need_of(site, k) == 0 || site.supply) continue;
    ++with_need[need_of(site, k)];
    ++served;
  }
  const std::vector<int> supplies = supplies_of(problem);
  const std::string goal = supplies.empty()       ? "each other"
                           : supplies.size() == 1 ? "the supply " + site_name(problem, supplies[0])
                                                  : fmt::format("any of {} supplies", supplies.size());
  print_line(fmt::format("the design connects {} to {}{}", counted(served, "served site"), goal,
                         result.unmet.empty() ? "" : ", as far as the candidates allow"));
  for (const auto& [need, count] : with_need) {
    if (need == 1) continue;
    const auto short_of_it = static_cast<std::size_t>(std::ranges::count(result.unmet, need, &Unmet::need));
    const std::size_t met = count - short_of_it;
    print_line(fmt::format("  need {}: {}{} {} connected when {}", need,
                           short_of_it > 0 ? fmt::format("{} of ", met) : "", counted(count, "site"),
                           met == 1 ? "stays" : "stay", failures_below(need, problem, result.failures)));
  }
  print_relays(problem, k, result);
}

void print_unmet(const Problem& problem, const std::vector<Unmet>& all_unmet) {
  if (all_unmet.empty()) return;
  print_line(fmt::format("unmet: no design meets the need of {}; even with every candidate,",
                         counted(all_unmet.size(), "site")));
  // Sites that one failure cuts off share a line.
  std::vector<Witness> causes;
  std::size_t left_out = 0;
  for (const Unmet& unmet : all_unmet) {
    const auto same = std::ranges::find_if(causes, [&](const Witness& cause) {
      return cause.failed_nodes == unmet.witness.failed_nodes && cause.failed_links == unmet.witness.failed_links;
    });
    if (same != causes.end()) {
      same->cut_off.push_back(unmet.site);
    } else if (causes.size() < longest_list) {
      causes.push_back({unmet.witness.failed_nodes, unmet.witness.failed_links, {unmet.site}});
    } else {
      ++left_out;
    }
  }
  for (const Witness& cause : causes) print_line("  " + consequence(problem, cause));
  if (left_out > 0) print_line(fmt::format("  and {} more; --json or -o FILE lists them all", left_out));
}

void print_remedies(const Problem& problem, const Result& result) {
  const std::vector<int> supplies = supplies_of(problem);
  if (supplies.size() == 1 && result.k > 1 && can_fail(problem.sites[supplies[0]], result.failures)) {
    print_line(fmt::format("hint: the only supply can itself fail; --reliable {} says that it does not",
                           problem.sites[supplies[0]].name));
  }
  if (!problem.best_effort && result.k <= 2) {
    print_line("hint: --best-effort protects whatever can be protected, and lists the rest");
  }
}

}  // namespace kconnect::cli
