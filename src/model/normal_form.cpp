#include "model/normal_form.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "model/blocks.hpp"
#include "model/distance.hpp"
#include "model/needs.hpp"
#include "model/skeleton.hpp"

namespace kconnect {
namespace {

/// How many sites have need 1, and how many need 2.
struct NeedCounts {
  NeedCounts& operator+=(const NeedCounts& other) {
    ones += other.ones;
    twos += other.twos;
    return *this;
  }
  [[nodiscard]] NeedCounts without(const NeedCounts& part) const { return {ones - part.ones, twos - part.twos}; }
  [[nodiscard]] int greatest() const { return twos > 0 ? 2 : std::min(ones, 1); }

  int ones = 0;
  int twos = 0;
};

}  // namespace

/// The given sites, and then any that the supplies call for.
struct NormalForm::Network {
  [[nodiscard]] int size() const { return static_cast<int>(need.size()); }

  std::vector<int> need;
  std::vector<char> can_fail;
  std::vector<Edge> built;
  int greatest = 0;
  bool uniform = true;  ///< Every site but the supplies has the greatest need.
  int root = -1;
};

NormalForm::NormalForm(const Instance& given, int k, Split split) : given_(given), paired_as_(given.size(), -1) {
  const Problem& problem = given.problem();
  // No site has this many links, so a greater need is no harder to meet.
  const auto beyond_reach = static_cast<int>(problem.sites.size() + problem.links.size() + 1);
  Network network{{}, {}, given.fixed()};
  for (const Site& site : problem.sites) {
    network.need.push_back(site.supply ? 0 : std::min(need_of(site, k), beyond_reach));
    network.greatest = std::max(network.greatest, network.need.back());
  }
  for (const Site& site : problem.sites) {
    network.can_fail.push_back(network.greatest > 1 && can_fail(site, given.requirement().failures) ? 1 : 0);
    network.uniform = network.uniform && (site.supply || need_of(site, k) >= network.greatest);
  }
  add_supplies(network);
  const bool helps = split == Split::where_it_helps && network.greatest <= 2 && !network.uniform;
  problem.best_effort || helps ? split_into_blocks(network) : keep_whole(network);
  state_requirement();
}

void NormalForm::add_supplies(Network& network) const {
  std::vector<int> supplies;
  for (int site = 0; site < given_.size(); ++site) {
    if (!given_.problem().sites[site].supply) continue;
    supplies.push_back(site);
    network.need[site] = network.greatest;
    if (network.root < 0 && network.can_fail[site] == 0) network.root = site;
  }
  if (supplies.empty()) return;
  // K hubs that can fail, each linked once to K supplies or more, do as well as one root that cannot. Where that
  // leaves one k for all sites, the search has stronger rows and heuristics.
  const bool hubs = network.uniform && !given_.problem().best_effort && std::ssize(supplies) >= network.greatest &&
                    std::ranges::count(network.can_fail, 0) == 0;
  if (network.root < 0) {
    network.root = network.size();
    network.need.insert(network.need.end(), hubs ? network.greatest : 1, network.greatest);
    network.can_fail.resize(network.need.size(), hubs ? 1 : 0);
  }
  for (const int supply : supplies) {
    for (int copy = 0; copy < network.greatest && supply != network.root; ++copy) {
      network.built.push_back({supply, network.root + (hubs ? copy : 0)});
    }
  }
}

void NormalForm::keep_whole(const Network& network) {
  for (int site = 0; site < network.size(); ++site) add_site(site, network.need[site], network.can_fail[site] != 0, 0);
  for (const Edge& link : network.built) add_link(link, true, link.u, link.v);
  for (const Edge& link : given_.listed()) add_link(link, false, link.u, link.v);
  std::vector<int> sites(given_.size());
  std::iota(sites.begin(), sites.end(), 0);
  if (given_.has_pairs()) keep_pairs(sites);
}

void NormalForm::split_into_blocks(const Network& network) {
  std::vector<Edge> links = network.built;
  links.insert(links.end(), given_.listed().begin(), given_.listed().end());
  const auto first_pair = static_cast<int>(links.size());
  for (const Edge& pair : pair_skeleton(given_, 2)) links.push_back(pair);
  const std::vector<Block> blocks = blocks_of(network.size(), links, std::max(network.root, 0));

  // The needs at a site and in all that hangs from it. At the start of a component, that is all of them.
  std::vector<NeedCounts> behind;
  behind.reserve(network.size());
  for (const int need : network.need) behind.push_back({need == 1 ? 1 : 0, need == 2 ? 1 : 0});
  for (const Block& block : blocks) {
    for (const int site : block.others) behind[block.entry] += behind[site];
  }

  std::vector<int> copy_of(network.size());
  std::vector<std::vector<int>> with_pairs;
  int groups = 0;
  for (const Block& block : blocks) {
    if (network.root >= 0 && block.start != network.root) continue;
    NeedCounts inside;
    for (const int site : block.others) inside += behind[site];
    const int outside = behind[block.start].without(inside).greatest();
    const auto served = std::ranges::count_if(block.others, [&](int site) { return behind[site].greatest() > 0; });
    if (served + std::min(outside, 1) < 2) continue;

    const int most = block.links.size() == 1 ? 1 : 2;
    std::vector<int> sites;
    const auto add = [&](int site, int need, bool fails) {
      copy_of[site] = add_site(site, std::min(need, most), fails, groups);
      if (site < given_.size()) sites.push_back(copy_of[site]);
    };
    add(block.entry, outside, network.root < 0 && network.can_fail[block.entry] != 0);
    for (const int site : block.others) add(site, behind[site].greatest(), network.can_fail[site] != 0);
    for (const int index : block.links) {
      const Edge& link = links[index];
      if (index < first_pair) add_link(link, index < std::ssize(network.built), copy_of[link.u], copy_of[link.v]);
    }
    if (std::ranges::max(block.links) >= first_pair) with_pairs.push_back(std::move(sites));
    ++groups;
  }

  // Only one group can leave its pairs unlisted.
  if (with_pairs.empty()) return;
  std::ranges::stable_sort(with_pairs, {}, &std::vector<int>::size);
  keep_pairs(with_pairs.back());
  with_pairs.pop_back();
  for (const std::vector<int>& sites : with_pairs) {
    for (auto u = sites.begin(); u != sites.end(); ++u) {
      for (auto v = u + 1; v != sites.end(); ++v) {
        if (const auto pair = given_.pair(site_origins_[*u], site_origins_[*v])) add_link(*pair, false, *u, *v);
      }
    }
  }
}

int NormalForm::add_site(int origin, int need, bool fails, int group) {
  problem_.sites.emplace_back();
  site_origins_.push_back(origin);
  need_.push_back(need);
  can_fail_.push_back(fails ? 1 : 0);
  group_.push_back(group);
  return static_cast<int>(problem_.sites.size()) - 1;
}

void NormalForm::add_link(const Edge& link, bool built, int u, int v) {
  problem_.links.push_back({u, v, link.cost, built});
  link_origins_.push_back(link);
}

void NormalForm::keep_pairs(const std::vector<int>& sites) {
  const Problem& original = given_.problem();
  problem_.all_pairs = true;
  for (const int site : sites) {
    paired_as_[site_origins_[site]] = site;
    problem_.sites[site].position = original.sites[site_origins_[site]].position;
  }
  const Metric ruler = ruler_of(original);
  if (needs_coordinates(ruler) || (ruler == Metric::unit && sites.size() == problem_.sites.size())) {
    problem_.metric = original.metric;
    problem_.length_metric = original.length_metric;
    problem_.max_length = original.max_length;
    return;
  }
  // Without positions, only a matrix can say that the other sites have no pairs.
  const std::size_t n = problem_.sites.size();
  problem_.metric = Metric::matrix;
  problem_.matrix.assign(n * (n - 1) / 2, std::numeric_limits<double>::infinity());
  for (const int v : sites) {
    for (const int u : sites) {
      const auto pair = u < v ? given_.pair(site_origins_[u], site_origins_[v]) : std::nullopt;
      if (pair) problem_.matrix[static_cast<std::size_t>(v) * (v - 1) / 2 + u] = pair->cost;
    }
  }
}

void NormalForm::state_requirement() {
  auto needs = std::make_shared<const Needs>(std::move(need_), std::move(can_fail_), std::move(group_));
  const int k = needs->greatest();
  const auto failing = std::ranges::count(needs->can_fail, 1);
  requirement_ = {std::max(k, 1), k > 1 && failing > 0 ? Failures::node : Failures::link};
  const bool plain = k > 0 && needs->served.size() == 1 && std::ranges::count(needs->need, k) == needs->size() &&
                     (!requirement_.nodes_fail() || (failing == needs->size() && failing > k));
  if (!plain) requirement_.needs = std::move(needs);
}

Design NormalForm::lift(const Design& design) const {
  Design lifted;
  for (const Edge& link : design) {
    const bool listed = link.id < std::ssize(link_origins_);
    lifted.push_back(listed ? link_origins_[link.id]
                            : given_.pair(site_origins_[link.u], site_origins_[link.v]).value());
  }
  return lifted;
}

std::vector<Edge> NormalForm::image(const Design& design) const {
  std::unordered_set<EdgeId> unplaced;
  for (const Edge& link : design) unplaced.insert(link.id);
  std::vector<Edge> ends;
  for (std::size_t index = 0; index < link_origins_.size(); ++index) {
    const Link& link = problem_.links[index];
    if (!link.existing && unplaced.erase(link_origins_[index].id) > 0) ends.push_back({link.source, link.target});
  }
  for (const Edge& link : design) {
    const bool paired = paired_as_[link.u] >= 0 && paired_as_[link.v] >= 0;
    if (paired && unplaced.contains(link.id)) ends.push_back({paired_as_[link.u], paired_as_[link.v]});
  }
  return ends;
}

}  // namespace kconnect
