#include "graph/survival.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "graph/served_network.hpp"
#include "kconnect/error.hpp"
#include "model/hash.hpp"
#include "model/skeleton.hpp"

namespace kconnect {
namespace menger {
namespace {

using Target = MixedPaths::Target;

/// A smallest failure that parts these served sites, from each other or from the supplies.
std::optional<Failure> smallest_parting(MixedPaths& paths, const std::vector<int>& need,
                                        const std::vector<char>& can_fail, std::vector<int> served, bool supplied,
                                        int least = 0) {
  // Among equal needs the order is random, which keeps the searches short.
  std::ranges::sort(served, {}, [&](int site) { return std::pair(-need[site], mix(site)); });
  std::optional<Failure> smallest;
  const auto wanted = [&](int site) { return smallest ? std::min(need[site], smallest->size()) : need[site]; };
  const auto test = [&](int site) {
    if (smallest && smallest->size() <= least) return;
    if (auto failure = paths.cut(site, wanted(site))) smallest = std::move(failure);
  };
  int first = 0;  // The sites before this one have been tested pair by pair.
  for (bool anchored = supplied; !anchored && first < std::ssize(served) && first < wanted(served[first]); ++first) {
    for (int earlier = 0; earlier < first; ++earlier) {
      paths.set_target(served[earlier], Target::even_if_it_can_fail);
      test(served[first]);
      paths.set_target(served[earlier], Target::no);
    }
    anchored = can_fail[served[first]] == 0;
  }
  for (int rank = 0; rank < std::ssize(served); ++rank) {
    if (rank >= first) test(served[rank]);
    paths.set_target(served[rank], Target::yes);
  }
  return smallest;
}

/// Sites are owed a connection if they lie in one piece of `owed`. In each, those away from the supplies are cut off,
/// or else those outside the design's piece where they weigh the most.
std::vector<int> cut_off(const ServedNetwork& design, const Witness& failure, const std::vector<int>& owed) {
  const std::vector<int> piece = design.pieces(failure);
  const auto failures = static_cast<int>(failure.failed_nodes.size() + failure.failed_links.size());
  std::vector<int> served;
  std::map<int, double> weight;
  std::map<int, int> main;
  for (int site = 0; site < design.size(); ++site) {
    if (design.need[site] <= failures || piece[site] < 0) continue;
    served.push_back(site);
    int& best = main.try_emplace(owed[site], piece[site]).first->second;
    if (const double sum = weight[piece[site]] += design.weight[site]; sum > weight[best]) best = piece[site];
  }
  std::erase_if(served, [&](int site) {
    return design.supplies.empty() ? piece[site] == main[owed[site]] : piece[site] == 0 || owed[site] != 0;
  });
  return served;
}

std::optional<Witness> breach_of(const ServedNetwork& design, const ServedNetwork* possible) {
  const auto failure = possible != nullptr ? find_neglect(design, *possible) : smallest_failure(design);
  return failure ? std::optional(witness_of(design, *failure, possible)) : std::nullopt;
}

}  // namespace

std::optional<Failure> smallest_failure(const ServedNetwork& network, int least) {
  MixedPaths paths(network.links, network.can_fail);
  std::vector<int> served;
  for (int site = 0; site < network.size(); ++site) {
    if (network.need[site] > 0 && !network.is_supply(site)) served.push_back(site);
  }
  for (const int supply : network.supplies) paths.set_target(supply, Target::yes);
  return smallest_parting(paths, network.need, network.can_fail, std::move(served), !network.supplies.empty(), least);
}

ServedNetwork possible_network(const Problem& problem, int k, Failures failures) {
  const Instance instance = given_instance(problem, k, failures);
  std::vector<Link> links;
  for (const Edge& link : possible_links(instance, instance.requirement().k)) {
    links.push_back({link.u, link.v});
  }
  return {problem, std::move(links), k, failures};
}

Witness witness_of(const ServedNetwork& design, const Failure& failure, const ServedNetwork* possible) {
  Witness witness = design.named(failure);
  witness.cut_off =
      cut_off(design, witness, possible != nullptr ? possible->pieces(witness) : std::vector<int>(design.size(), 0));
  if (witness.cut_off.empty()) throw InternalError("the test of a design found a failure that cuts nothing off");
  return witness;
}

}  // namespace menger

std::optional<Witness> find_breach(const Problem& problem, std::vector<Link> links, int k, Failures failures) {
  const menger::ServedNetwork design(problem, std::move(links), k, failures);
  if (!problem.best_effort) return menger::breach_of(design, nullptr);
  const menger::ServedNetwork possible = menger::possible_network(problem, k, failures);
  return menger::breach_of(design, &possible);
}

std::optional<Witness> find_bottleneck(const Problem& problem, int k, Failures failures) {
  if (problem.best_effort) return std::nullopt;
  return menger::breach_of(menger::possible_network(problem, k, failures), nullptr);
}

std::vector<Unmet> find_unmet(const Problem& problem, int k, Failures failures) {
  return menger::list_unmet(menger::possible_network(problem, k, failures));
}

int default_need(const Problem& problem, const Result& result) {
  int k = result.k;
  const bool in_doubt = std::ranges::any_of(problem.sites, [&](const Site& site) { return site.need == k; });
  while (in_doubt && k > 1 && find_breach(problem, result.links, k, result.failures)) --k;
  return k;
}

bool meets(const Needs& needs, const std::vector<Link>& links) {
  menger::MixedPaths paths(links, needs.can_fail);
  return std::ranges::none_of(needs.served, [&](const std::vector<int>& served) {
    return menger::smallest_parting(paths, needs.need, needs.can_fail, served, false).has_value();
  });
}

}  // namespace kconnect
