#include "polytope/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "kconnect/error.hpp"

namespace kconnect::polyhedral {
namespace {

using Family = Inequality::Family;
using Distances = std::vector<std::vector<int>>;

constexpr int failed_part = -1;

void require_only_own_fields(const Inequality& inequality) {
  const auto allow = [](bool given, bool allowed, const char* message) {
    if (given && !allowed) throw InputError(message);
  };
  const bool plain = inequality.family == Family::coefficients;
  allow(!inequality.parts.empty() || !inequality.failed.empty(), !plain, "plain coefficients take no sets of sites");
  allow(!inequality.terms.empty() || inequality.at_least != 0, plain,
        "a cut or a partition has coefficients and a right-hand side of its own");
  allow(!inequality.links.empty(), inequality.family == Family::f_partition, "only an F-partition has a set F");
  allow(!inequality.graph.empty(), inequality.family == Family::sp_partition, "only an SP-partition has a graph");
  allow(inequality.parts.size() != 1, inequality.family != Family::cut, "a cut needs exactly one set of sites");
}

std::vector<int> part_of_each_site(const GroundSet& ground, const Inequality& inequality) {
  std::vector<int> part(ground.sites());
  const auto place = [&](const std::vector<int>& sites, int number) {
    for (const int site : sites) {
      ground.require_site(site);
      if (part[site] != 0) throw InputError(fmt::format("site {} is named twice", ground.problem.sites[site].name));
      part[site] = number;
    }
  };
  for (std::size_t i = 0; i < inequality.parts.size(); ++i) {
    if (inequality.parts[i].empty()) throw InputError(fmt::format("part {} is empty", i + 1));
    place(inequality.parts[i], static_cast<int>(i) + 1);
  }
  place(inequality.failed, failed_part);
  const int most = ground.requirement.most_failed_sites();
  if (std::cmp_greater(inequality.failed.size(), most)) {
    throw InputError(most == 0 ? "no site can fail here: that needs node failures and k of 2 or more"
                               : fmt::format("fewer than k = {} sites can fail at once", ground.requirement.k));
  }
  return part;
}

// Between parts `first` to p: 1 without a graph, else by Floyd and Warshall.
Distances distances(const std::vector<std::pair<int, int>>& graph, int first, int p) {
  const int far = p + 1;
  Distances between(p + 1, std::vector(p + 1, graph.empty() ? 1 : far));
  for (const auto& [i, j] : graph) {
    if (std::min(i, j) < first || std::max(i, j) > p) {
      throw InputError(fmt::format("the graph has an edge {}-{}, but the parts are {} to {}", i, j, first, p));
    }
    between[i][j] = between[j][i] = 1;
  }
  for (int via = first; via <= p; ++via) {
    between[via][via] = 0;
    for (auto& from : between) {
      for (int to = first; to <= p; ++to) from[to] = std::min(from[to], from[via] + between[via][to]);
    }
  }
  if (std::count(between[p].begin() + first, between[p].end(), far) > 0) {
    throw InputError(fmt::format("the graph does not connect the parts {} to {}", first, p));
  }
  return between;
}

std::vector<char> links_in_f(const GroundSet& ground, const Inequality& inequality, const std::vector<int>& part) {
  std::vector<char> in_f(ground.size());
  for (const LinkRef& named : inequality.links) {
    const int link = ground.find(named);
    const auto [low, high] = std::minmax(part[named.source], part[named.target]);
    if (low != 0 || high == 0 || in_f[link] != 0) {
      throw InputError(fmt::format("link {}-{} of F {}", ground.problem.sites[named.source].name,
                                   ground.problem.sites[named.target].name,
                                   in_f[link] != 0 ? "is named twice" : "must join a part to V0, the other sites"));
    }
    in_f[link] = 1;
  }
  return in_f;
}

}  // namespace

Face write_out(const GroundSet& ground, const Inequality& inequality) {
  require_only_own_fields(inequality);
  Face face;
  if (inequality.family == Family::coefficients) {
    face.terms = inequality.terms;
    face.at_least = inequality.at_least;
    return face;
  }
  const std::vector<int> part = part_of_each_site(ground, inequality);
  const auto p = static_cast<int>(inequality.parts.size());
  const int first = std::count(part.begin(), part.end(), 0) > 0 ? 0 : 1;
  if (p <= first) throw InputError("the inequality must divide the sites that do not fail into two parts or more");
  const Distances between = distances(inequality.graph, first, p);
  const std::vector<char> in_f = links_in_f(ground, inequality, part);
  for (int link = 0; link < ground.size(); ++link) {
    const int i = part[ground.links[link].source];
    const int j = part[ground.links[link].target];
    if (i == j || i == failed_part || j == failed_part || in_f[link] != 0) continue;
    face.terms.push_back({ground.ref(link), static_cast<double>(between[i][j])});
  }
  const double r = ground.requirement.across(static_cast<int>(inequality.failed.size()));
  if (inequality.family == Family::cut) {
    face.at_least = r;
  } else if (inequality.family == Family::f_partition) {
    face.at_least = std::ceil((p * r - static_cast<double>(inequality.links.size())) / 2) + 0.0;  // Never -0.
  } else {
    face.at_least = std::ceil(r / 2) * (p + 1 - first) - 1;
  }
  return face;
}

}  // namespace kconnect::polyhedral
