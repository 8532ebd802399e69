#include "campaign/checks.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "graph/survival.hpp"
#include "kconnect/check.hpp"

namespace kconnect::campaign {
namespace {

constexpr long double optimal_gap = 1e-7;
constexpr long double rounding_of_sums = 1e-13;
constexpr long double last_digits = 0.01;  // Of that rounding: costs and bounds are stated as doubles.

auto identity(const Link& link) {
  return std::tuple(std::min(link.source, link.target), std::max(link.source, link.target), link.existing,
                    link.existing ? 0 : link.cost);
}

void check_links_on_offer(const std::vector<Link>& offered, const std::vector<Link>& design) {
  std::multiset<decltype(identity({}))> unused;
  for (const Link& link : offered) unused.insert(identity(link));
  for (const Link& link : design) {
    const auto found = unused.find(identity(link));
    require(found != unused.end(), "a link is not on offer: {}-{} at {}", link.source, link.target, link.cost);
    unused.erase(found);
  }
  for (const auto& [u, v, existing, cost] : unused) {
    require(!existing && cost >= 0, "a built or negative link is left out: {}-{}", u, v);
  }
}

void check_design(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  check_links_on_offer(offered, result.links);
  Problem design = tried.problem;
  design.links = result.links;
  require(tried.general() ? !find_breach(tried.problem, result.links, tried.k, tried.failures)
                          : check(design, tried.k, tried.failures).holds,
          "the design does not survive");

  const Bill bill(result.links);
  const long double error = rounding(tried.problem, offered, bill);
  const double cost = result.cost.value();
  const double bound = result.bound.value();
  require(std::abs(cost - bill.sum) <= error, "the cost is not the links' sum: {} for {}", cost, bill.sum);
  require(bound <= cost, "the bound exceeds the cost: {} and {}", bound, cost);
  require(result.status != Status::optimal || cost - bound <= tolerance(error, bill.positive),
          "the bound is too low for an optimum: {} for {}", bound, cost);
}

void check_witness(const Case& tried, const std::vector<Link>& offered, const Witness& witness) {
  const std::set<int> failed(witness.failed_nodes.begin(), witness.failed_nodes.end());
  const std::set<int> cut_off(witness.cut_off.begin(), witness.cut_off.end());
  std::multiset<std::pair<int, int>> failed_links;
  for (const auto& [u, v] : witness.failed_links) failed_links.insert(std::minmax(u, v));
  require(std::ssize(failed) + std::ssize(failed_links) < tried.k, "the witness has too many failures");
  require(tried.failures == Failures::node ? failed_links.empty() : failed.empty(),
          "the witness has the wrong kind of failure");
  require(!cut_off.empty() && std::ssize(cut_off) + std::ssize(failed) < tried.sites(), "the witness has one side");
  for (const int site : failed) require(!cut_off.contains(site), "a failed site is cut off: {}", site);
  for (const Link& link : offered) {
    if (failed.contains(link.source) || failed.contains(link.target)) continue;
    if (cut_off.contains(link.source) == cut_off.contains(link.target)) continue;
    const auto found = failed_links.find(std::minmax(link.source, link.target));
    require(found != failed_links.end(), "a link crosses the witness: {}-{}", link.source, link.target);
    failed_links.erase(found);
  }
}

void check_infeasible(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  if (result.witness) return (tried.general() ? check_general_witness : check_witness)(tried, offered, *result.witness);
  require(tried.failures == Failures::node && tried.sites() <= result.k && !result.reason.empty(),
          "infeasible without a witness or a reason");
}

}  // namespace

Bill::Bill(const std::vector<Link>& links) {
  for (const Link& link : links) {
    if (link.existing) continue;
    sum += link.cost;
    positive += std::max(link.cost, 0.0);
    absolute += std::abs(link.cost);
  }
}

long double rounding(const Problem& problem, const std::vector<Link>& offered, const Bill& bill) {
  // These distances are reals even where they happen to be whole.
  const bool real =
      problem.all_pairs && (problem.metric == Metric::euclidean || problem.metric == Metric::great_circle);
  const auto whole = [](const Link& link) { return link.existing || link.cost == std::floor(link.cost); };
  const bool exact = !real && bill.absolute < 0x1p53 && std::all_of(offered.begin(), offered.end(), whole);
  return exact ? 0 : rounding_of_sums * bill.absolute;
}

long double tolerance(long double rounding, long double choice) {
  return rounding == 0 ? 0 : std::max(optimal_gap * choice, rounding) + last_digits * rounding;
}

void check_result(const Case& tried, const std::vector<Link>& offered, const Result& result) {
  const bool has_design = result.status == Status::optimal || result.status == Status::feasible;
  const bool infeasible = result.status == Status::infeasible;
  require(result.cost.has_value() == has_design && result.gap.has_value() == has_design &&
              result.bound.has_value() != infeasible,
          "the status does not go with the cost, the bound or the gap");
  require(result.unsaved.empty(), "a file was not saved");
  if (has_design) check_design(tried, offered, result);
  check_unmet(tried, offered, result);
  if (infeasible) check_infeasible(tried, offered, result);
}

void check_agreement(const Case& tried, const std::vector<Link>& offered, const std::vector<Result>& results) {
  for (const Result& design : results) {
    if (!design.cost) continue;
    const Bill bill(design.links);
    const long double most = bill.sum + rounding(tried.problem, offered, bill);
    for (const Result& other : results) {
      const double bound = other.bound.value_or(INFINITY);
      require(bound <= most, "one solve's bound exceeds another's cost: {} and {}", bound, bill.sum);
    }
  }
}

}  // namespace kconnect::campaign
