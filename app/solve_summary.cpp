#include "solve_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "model/needs.hpp"
#include "requirement_summary.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

std::string purpose(const Problem& problem, const std::optional<WeakPoint>& guard) {
  return guard ? "without it, " + consequence(problem, *guard) : "it guards nothing";
}

void print_purchases(const Problem& problem, const Result& result) {
  const std::vector<Link>& links = result.links;
  std::vector<std::size_t> bought;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (!links[i].existing) bought.push_back(i);
  }
  std::ranges::stable_sort(bought, std::greater<>(), [&](std::size_t i) { return links[i].cost; });

  const std::size_t built = links.size() - bought.size();
  print_line(fmt::format("buy {}{}{}", bought.empty() ? "nothing" : counted(bought.size(), "link"),
                         built == 0 ? "" : fmt::format(" ({} built already)", built), bought.empty() ? "" : ":"));
  std::size_t width = 0;
  const std::size_t shown = std::min(bought.size(), longest_list);
  const auto price = [&](std::size_t i) { return amount(links[bought[i]].cost, problem.unit); };
  for (std::size_t i = 0; i < shown; ++i) width = std::max(width, price(i).size());
  for (std::size_t i = 0; i < shown; ++i) {
    const Link& link = links[bought[i]];
    print_line(fmt::format("  {:>{}}  {}{}", price(i), width, link_name(problem, link.source, link.target),
                           result.guards.empty() ? "" : ": " + purpose(problem, result.guards[bought[i]])));
  }
  if (shown < bought.size()) {
    print_line(fmt::format("  and {} more, none dearer; --json or -o FILE lists them all", bought.size() - shown));
  }
}

void print_design(const Problem& problem, int k, const Result& result) {
  const std::string cost = amount(result.cost.value(), problem.unit);
  if (result.status == Status::optimal) {
    print_line(fmt::format("optimal: cost {}, proved in {:.2f} s", cost, result.seconds));
  } else {
    print_line(fmt::format("feasible: cost {}, bound {}, gap {}, stopped after {:.2f} s", cost,
                           amount(result.bound.value(), problem.unit), percent(result.gap.value()), result.seconds));
  }
  if (is_plain(problem, k, result.failures)) {
    print_line("the design " + guarantee(result.k, result.failures));
  } else {
    print_service(problem, k, result);
  }
  print_purchases(problem, result);
  print_unmet(problem, result.unmet);
  if (!result.unmet.empty()) print_remedies(problem, result);
  if (!result.cut_nodes.empty()) {
    print_line(fmt::format("note: the failure of {}{} still splits the design; --failures node guards against that",
                           result.cut_nodes.size() == 1 ? "" : "any one of ", site_list(problem, result.cut_nodes)));
  }
}

void print_infeasibility(const Problem& problem, int k, const Result& result) {
  const bool plain = is_plain(problem, k, result.failures);
  print_line("infeasible: no design " + (plain ? guarantee(result.k, result.failures) : "meets every site's need"));
  if (result.witness) print_line("bottleneck: even with every candidate, " + consequence(problem, *result.witness));
  if (!result.reason.empty()) print_line("reason: " + result.reason);
  if (result.largest_k) {
    print_line(fmt::format("largest {} that has a design: {}", plain ? "k" : "need",
                           *result.largest_k > 0 ? std::to_string(*result.largest_k) : "none"));
  }
  print_remedies(problem, result);
}

}  // namespace

void print_solve_summary(const Problem& problem, int k, const Result& result) {
  if (result.status == Status::infeasible) {
    print_infeasibility(problem, k, result);
  } else if (result.status == Status::unknown) {
    print_line(fmt::format("unknown: stopped after {:.2f} s without a design", result.seconds));
    if (result.bound) print_line("no design costs less than " + amount(*result.bound, problem.unit));
  } else {
    print_design(problem, k, result);
    if (!result.reason.empty()) print_line("note: " + result.reason);
  }
}

void log_statistics(const Statistics& statistics) {
  const auto log_group = [](std::string_view heading, const std::vector<Component>& components) {
    if (components.empty()) return;
    log_line(fmt::format("{:<22}{:>11}{:>11}{:>11}", heading, "calls", "found", "seconds"));
    for (const Component& part : components) {
      log_line(fmt::format("  {:<20}{:>11}{:>11}{:>11.3f}", part.name, part.calls, part.found, part.seconds));
    }
  };
  log_group("inequalities", statistics.cuts);
  log_group("reductions", statistics.reductions);
  log_group("other parts", statistics.other);
  log_line(fmt::format("{}, {}, root bound {}", counted(statistics.nodes, "tree node"),
                       counted(statistics.lp_iterations, "LP iteration"),
                       statistics.root_bound ? amount(*statistics.root_bound) : "not reached"));
}

}  // namespace kconnect::cli
