#include "graph/damage.hpp"

#include <algorithm>

namespace kconnect::menger {

Damage::Damage(const ServedNetwork& given) : network(given.with_root(2)), scales(network) {
  const auto neediest = static_cast<int>(std::ranges::max_element(given.need) - given.need.begin());
  found = find_splits(network.links, network.can_fail, scales.supplied() ? given.size() : neediest);
  for (const int failures : {0, 1}) {
    std::vector<Load>& sums = load_before_[failures];
    sums.reserve(found.order.size() + 1);
    Load sum = sums.emplace_back();
    for (const int site : found.order) sums.push_back(sum += scales.load(site, failures));
  }
  if (scales.supplied()) std::erase_if(found.splits, [](const auto& split) { return split.component.first != 0; });
}

Load Damage::load(Splits::Range range, int failures) const {
  return load_before_[failures][range.end] - load_before_[failures][range.first];
}

Load Damage::load_of_rest(const Splits::Split& split, int failures) const {
  Load gone;
  for (const Splits::Range piece : split.pieces) gone += load(piece, failures);
  for (const int site : split.failure.sites) gone += scales.load(site, failures);
  return load(split.component, failures) - gone;
}

Load Damage::loss(const Splits::Split& split, int failures) const {
  const Load rest = load_of_rest(split, failures);
  Load all = rest;
  Load kept = rest;
  for (const Splits::Range piece : split.pieces) {
    all += load(piece, failures);
    if (!scales.supplied()) kept = std::max(kept, load(piece, failures));
  }
  return all - kept;
}

int Damage::breaks() const {
  if (scales.supplied()) return load_before_[0].back().sites - load(found.components.front(), 0).sites;
  const auto pieces = std::ranges::count_if(found.components, [&](auto part) { return load(part, 0).sites > 0; });
  return std::max(static_cast<int>(pieces) - 1, 0);
}

int Damage::breaks(const Splits::Split& split) const {
  if (scales.supplied()) return loss(split, 1).sites;
  int pieces = std::min(load_of_rest(split, 1).sites, 1);
  for (const Splits::Range piece : split.pieces) pieces += std::min(load(piece, 1).sites, 1);
  return std::max(pieces - 1, 0);
}

std::vector<Damage::Rank> Damage::ranks() const {
  std::vector<Rank> all;
  for (const Splits::Split& split : found.splits) {
    const Failure& failure = split.failure;
    const int index = failure.sites.empty() ? network.size() + failure.links[0] : failure.sites[0];
    if (const Load lost = loss(split, 1); lost.sites > 0) all.emplace_back(-lost.weight, index, &failure);
  }
  return all;
}

std::vector<WeakPoint> Damage::weak_points() const {
  std::vector<Rank> all = ranks();
  std::sort(all.begin(), all.end());
  std::vector<WeakPoint> points;
  points.reserve(all.size());
  for (const auto& [negated, index, failure] : all) points.push_back(scales.weak_point(*failure, {-negated}));
  return points;
}

std::optional<Failure> Damage::worst(bool sites_only) const {
  std::vector<Rank> all = ranks();
  if (sites_only) std::erase_if(all, [](const Rank& rank) { return std::get<2>(rank)->sites.empty(); });
  if (all.empty()) return std::nullopt;
  return *std::get<2>(*std::min_element(all.begin(), all.end()));
}

}  // namespace kconnect::menger
