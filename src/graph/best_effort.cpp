// A design is part of the possible network, so under any failure its pieces refine that network's. It owes nothing more
// exactly if it leaves the served sites in as few pieces or, with supplies, leaves as few of them without one.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "graph/served_network.hpp"
#include "graph/splits.hpp"

namespace kconnect::menger {
namespace {

/// A network's splits, with the served sites in each piece counted. The supplies hang from one more site, by two links.
class Damage {
 public:
  explicit Damage(const ServedNetwork& network) : network_(network), supplied_(!network.supplies.empty()) {
    std::vector<Link> links = network.links;
    std::vector<char> can_fail = network.can_fail;
    if (supplied_) can_fail.push_back(0);
    for (const int supply : network.supplies) links.insert(links.end(), 2, {supply, network.size()});
    const auto neediest = static_cast<int>(std::ranges::max_element(network.need) - network.need.begin());
    found = find_splits(links, can_fail, supplied_ ? network.size() : neediest);
    for (const int failures : {0, 1}) {
      std::vector<int>& sums = served_before_.emplace_back(1, 0);
      for (const int site : found.order) sums.push_back(sums.back() + (need(site) > failures ? 1 : 0));
    }
    if (supplied_) std::erase_if(found.splits, [](const Splits::Split& split) { return split.component.first != 0; });
  }

  [[nodiscard]] int need(int site) const { return site < network_.size() ? network_.need[site] : 0; }
  [[nodiscard]] int served(Splits::Range range, int failures) const {
    return served_before_[failures][range.end] - served_before_[failures][range.first];
  }
  [[nodiscard]] int served_in_rest(const Splits::Split& split) const {
    int count = served(split.component, 1);
    for (const Splits::Range piece : split.pieces) count -= served(piece, 1);
    for (const int site : split.failure.sites) count -= need(site) > 1 ? 1 : 0;
    return count;
  }

  /// With no failure.
  [[nodiscard]] int harm() const {
    if (supplied_) return served_before_[0].back() - served(found.components.front(), 0);
    return static_cast<int>(std::ranges::count_if(found.components, [&](auto part) { return served(part, 0) > 0; }));
  }
  /// Beyond that.
  [[nodiscard]] int harm(const Splits::Split& split) const {
    int sum = supplied_ || served_in_rest(split) > 0 ? 0 : -1;
    for (const Splits::Range piece : split.pieces) sum += supplied_ ? served(piece, 1) : std::min(served(piece, 1), 1);
    return std::max(sum, 0);
  }

  /// The same in every network: a failed site twice, or a failed link's ends.
  [[nodiscard]] std::pair<int, int> name(const Failure& failure) const {
    if (failure.links.empty()) return {failure.sites[0], failure.sites[0]};
    const Link& link = network_.links[failure.links[0]];
    return std::minmax(link.source, link.target);
  }

  Splits found;

 private:
  const ServedNetwork& network_;
  bool supplied_;
  std::vector<std::vector<int>> served_before_;  // Under no failure and under one, at each place of the order.
};

}  // namespace

std::optional<Failure> find_neglect(const ServedNetwork& design, const ServedNetwork& possible) {
  const Damage actual(design);
  const Damage unavoidable(possible);
  if (actual.harm() > unavoidable.harm()) return Failure{};
  std::map<std::pair<int, int>, int> excused;
  for (const auto& split : unavoidable.found.splits) excused[unavoidable.name(split.failure)] = unavoidable.harm(split);
  for (const auto& split : actual.found.splits) {
    if (actual.harm(split) > excused[actual.name(split.failure)]) return split.failure;
  }
  return std::nullopt;
}

std::vector<Unmet> list_unmet(const ServedNetwork& possible) {
  const Damage damage(possible);
  const Splits& found = damage.found;
  if (found.order.empty()) return {};
  const bool supplied = !possible.supplies.empty();
  const Splits::Range main =
      supplied ? found.components.front()
               : std::ranges::max(found.components, {}, [&](Splits::Range part) { return damage.served(part, 0); });

  std::vector<Unmet> unmet;
  const auto add = [&](int place, const Failure& failure) {
    const int site = found.order[place];
    unmet.push_back({site, damage.need(site), possible.named(failure)});
    unmet.back().witness.cut_off = {site};
  };
  std::set<int> safe;  // So far: the places of the sites of need 2.
  for (int place = 0; place < std::ssize(found.order); ++place) {
    const int need = damage.need(found.order[place]);
    if (need > 0 && (place < main.first || place >= main.end)) {
      add(place, {});
    } else if (need > 1) {
      safe.insert(place);
    }
  }
  for (const Splits::Split& split : found.splits) {
    if (split.component.first != main.first) continue;
    const auto lose = [&](int first, int end) {
      for (auto place = safe.lower_bound(first); place != safe.end() && *place < end;) {
        const bool failed = !split.failure.sites.empty() && split.failure.sites[0] == found.order[*place];
        if (!failed) add(*place, split.failure);
        place = failed ? std::next(place) : safe.erase(place);
      }
    };
    const Splits::Range largest = std::ranges::max(split.pieces, {}, [&](auto part) { return damage.served(part, 1); });
    if (supplied || damage.served(largest, 1) <= damage.served_in_rest(split)) {
      for (const Splits::Range piece : split.pieces) lose(piece.first, piece.end);
    } else {
      lose(main.first, largest.first);
      lose(largest.end, main.end);
    }
  }
  std::ranges::sort(unmet, {}, &Unmet::site);
  return unmet;
}

}  // namespace kconnect::menger
