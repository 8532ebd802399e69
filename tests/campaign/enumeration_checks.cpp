#include <algorithm>
#include <cmath>

#include "campaign/checks.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

using testing::Enumeration;

/// Of designs made of these links.
Enumeration enumerate(const Case& tried, const std::vector<Link>& links) {
  if (is_plain(tried.problem, tried.k, tried.failures)) {
    return {tried.sites(), links, greatest_need(tried.problem, tried.k), tried.failures};
  }
  return {tried.problem, links, tried.k, tried.failures};
}

bool survives_without(const Enumeration& links, std::size_t index) {
  return links.survives(links.everything() & ~(Enumeration::Design{1} << index));
}

/// The cost of the links that every design must buy.
long double unavoidable_cost(const Enumeration& designs, const std::vector<Link>& offered) {
  long double sum = 0;
  for (std::size_t index = 0; index < offered.size(); ++index) {
    const Link& link = offered[index];
    if (!link.existing && link.cost > 0 && !survives_without(designs, index)) sum += link.cost;
  }
  return sum;
}

void check_survives_with_no_needless_link(const Case& tried, const std::vector<Link>& links) {
  const Enumeration design = enumerate(tried, links);
  require(design.survives(design.everything()), "the design does not survive every failure");
  for (std::size_t index = 0; index < links.size(); ++index) {
    const Link& link = links[index];
    require(link.existing || link.cost != 0 || !survives_without(design, index), "a free link is needless: {}-{}",
            link.source, link.target);
  }
}

void check_largest_k(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  int largest = 0;
  for (int k = 1; k < result.k; ++k) {
    Case capped = tried;
    for (Site& site : capped.problem.sites) site.need = std::min(site.need.value_or(tried.k), k);
    const bool plain = is_plain(tried.problem, tried.k, tried.failures);
    const Enumeration all =
        plain ? enumerate(capped, offered) : Enumeration(capped.problem, offered, k, tried.failures);
    if (all.survives(all.everything())) largest = k;
  }
  require(result.largest_k == largest, "the largest k is wrong: it is {}", largest);
  if (!result.witness) return;
  require(std::ssize(result.witness->failed_nodes) + std::ssize(result.witness->failed_links) == largest,
          "the witness is not a narrowest one");
}

}  // namespace

bool quick_to_enumerate(const Case& tried, const std::vector<Link>& offered) {
  const auto choices = std::count_if(offered.begin(), offered.end(), [](const Link& link) { return !link.existing; });
  return tried.sites() <= 9 && choices <= 21 && offered.size() <= 64;
}

void check_by_enumeration(const Case& tried, const std::vector<Link>& offered, const std::vector<Result>& results) {
  const Enumeration designs = enumerate(tried, offered);
  const std::optional<long double> optimum = designs.optimum();
  for (const Result& result : results) {
    if (result.status == Status::unknown) continue;
    require(result.cost.has_value() == optimum.has_value(), "enumeration finds {} design", optimum ? "a" : "no");
    if (!optimum) {
      if (result.largest_k) check_largest_k(tried, offered, result);
      continue;
    }
    check_survives_with_no_needless_link(tried, result.links);
    const Bill bill(result.links);
    const long double error = rounding(tried.problem, offered, bill);
    require(result.bound.value() <= *optimum + error, "the bound exceeds the optimum: {} and {}", result.bound.value(),
            *optimum);
    const long double choice = std::max(0.0L, bill.positive - unavoidable_cost(designs, offered));
    require(result.status != Status::optimal || bill.sum - *optimum <= tolerance(error, choice),
            "enumeration finds a cheaper design: {} for {}", *optimum, bill.sum);
  }
}

}  // namespace kconnect::campaign
