// Whether the other reading of an input would change a result. Only link failures tell parallel links from one.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "graph/survival.hpp"
#include "kconnect/check.hpp"
#include "kconnect/read.hpp"
#include "model/reinforcement.hpp"

namespace kconnect {
namespace {

std::pair<int, int> ordered_ends(const Link& link) { return std::minmax(link.source, link.target); }

// One link of each pair stays, also of a design that has only some of the repeats.
std::vector<Link> without_repeats(const std::vector<Link>& links, const Doubts& doubts) {
  std::map<std::pair<int, int>, int> surplus;
  for (const auto& [u, v] : doubts.repeats) ++surplus[std::minmax(u, v)];
  std::set<std::pair<int, int>> seen;
  std::vector<Link> kept;
  for (const Link& link : links) {
    const auto found = surplus.find(ordered_ends(link));
    if (found == surplus.end() || seen.insert(found->first).second || found->second-- <= 0) kept.push_back(link);
  }
  return kept;
}

std::string pair_in_words(const Problem& problem, const Link& link) {
  return fmt::format("\"{}\"-\"{}\"", problem.sites[link.source].name, problem.sites[link.target].name);
}

// Tries the most promising exchanges of a bought link for a second link at one of its ends. Each takes a test of the
// whole design, so a large one gets few.
std::optional<std::string> cheaper_reinforcement(const Problem& problem, const Result& result) {
  constexpr std::size_t most_tries = 50;
  constexpr std::size_t most_links_tested = 200'000;
  std::vector<std::optional<Link>> cheapest(problem.sites.size());
  for (const Link& offer : reinforcements(problem)) {
    for (const int site : {offer.source, offer.target}) {
      if (!cheapest[site] || offer.cost < cheapest[site]->cost) cheapest[site] = offer;
    }
  }
  std::multimap<double, std::pair<std::size_t, Link>, std::greater<>> by_saving;
  for (std::size_t i = 0; i < result.links.size(); ++i) {
    const Link& bought = result.links[i];
    for (const auto& offer : {cheapest[bought.source], cheapest[bought.target]}) {
      if (!bought.existing && offer && offer->cost < bought.cost) {
        by_saving.emplace(bought.cost - offer->cost, std::pair(i, *offer));
      }
    }
  }
  const int k = default_need(problem, result);
  std::size_t tries = std::clamp<std::size_t>(most_links_tested / result.links.size(), 1, most_tries);
  for (auto entry = by_saving.begin(); entry != by_saving.end() && tries-- > 0; ++entry) {
    const auto& [replaced, offer] = entry->second;
    std::vector<Link> design = result.links;
    design[replaced] = offer;
    if (find_breach(problem, std::move(design), k, Failures::link)) continue;
    return fmt::format(
        "a second link beside the built {} would cost {:.6g} less than {}; --reinforce allows such links",
        pair_in_words(problem, offer), entry->first, pair_in_words(problem, result.links[replaced]));
  }
  return std::nullopt;
}

std::optional<std::string> missing_reinforcement(const Problem& problem, const Witness& witness) {
  for (const Link& offer : reinforcements(problem)) {
    const auto is_beside = [&](const auto& ends) {
      return ordered_ends({ends.first, ends.second}) == ordered_ends(offer);
    };
    if (std::ranges::none_of(witness.failed_links, is_beside)) continue;
    return fmt::format("a second link beside the built {} is no candidate; --reinforce allows such links",
                       pair_in_words(problem, offer));
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> warnings_about(const Problem& problem, const Doubts& doubts, const Result& result) {
  if (result.failures != Failures::link || result.k < 2) return {};
  std::vector<std::string> warnings;
  if (!doubts.of_circuits.empty()) warnings.push_back(doubts.of_circuits);
  if (!doubts.repeats.empty() && result.cost) {
    const std::vector<Link> thinned = without_repeats(result.links, doubts);
    if (thinned.size() < result.links.size() &&
        find_breach(problem, thinned, default_need(problem, result), Failures::link)) {
      warnings.push_back(doubts.of_repeats);
    }
  }
  std::optional<std::string> hint;
  if (doubts.unreinforced && !result.links.empty()) hint = cheaper_reinforcement(problem, result);
  if (doubts.unreinforced && result.witness) hint = missing_reinforcement(problem, *result.witness);
  if (hint) warnings.push_back(*hint);
  return warnings;
}

std::vector<std::string> warnings_about(const Problem& problem, const Doubts& doubts, const CheckResult& result) {
  if (result.failures != Failures::link) return {};
  std::vector<std::string> warnings;
  if (!doubts.of_circuits.empty()) warnings.push_back(doubts.of_circuits);
  if (doubts.repeats.empty()) return warnings;
  Problem thinned = problem;
  thinned.links = without_repeats(problem.links, doubts);
  const CheckResult other =
      check(thinned, result.k ? std::optional(result.default_need) : std::nullopt, Failures::link);
  if (other.holds != result.holds || other.connectivity != result.connectivity || other.bridges != result.bridges) {
    warnings.push_back(doubts.of_repeats);
  }
  return warnings;
}

}  // namespace kconnect
