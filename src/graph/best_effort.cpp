// A design is part of the possible network, so under any failure its pieces refine that network's. It owes nothing more
// exactly if it leaves the served sites in as few pieces or, with supplies, leaves as few of them without one.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "graph/damage.hpp"

namespace kconnect::menger {
namespace {

/// The same in every network: a failed site twice, or a failed link's ends.
std::pair<int, int> name_of(const Failure& failure, const ServedNetwork& network) {
  if (failure.links.empty()) return {failure.sites[0], failure.sites[0]};
  const Link& link = network.links[failure.links[0]];
  return std::minmax(link.source, link.target);
}

}  // namespace

bool drop_unavoidable(Damage& design, const ServedNetwork& possible) {
  const Damage unavoidable(possible);
  if (design.breaks() > unavoidable.breaks()) return false;
  std::map<std::pair<int, int>, int> excused;
  for (const auto& split : unavoidable.found.splits)
    excused[name_of(split.failure, possible)] = unavoidable.breaks(split);
  std::erase_if(design.found.splits, [&](const Splits::Split& split) {
    return design.breaks(split) <= excused[name_of(split.failure, design.network)];
  });
  return true;
}

std::optional<Failure> find_neglect(const ServedNetwork& design, const ServedNetwork& possible) {
  Damage damage(design);
  return drop_unavoidable(damage, possible) ? damage.worst() : Failure{};
}

std::vector<Unmet> list_unmet(const ServedNetwork& possible) {
  const Damage damage(possible);
  const Splits& found = damage.found;
  if (found.order.empty()) return {};
  const bool supplied = !possible.supplies.empty();
  const Splits::Range main =
      supplied ? found.components.front()
               : std::ranges::max(found.components, {}, [&](Splits::Range part) { return damage.load(part, 0).sites; });

  std::vector<Unmet> unmet;
  const auto add = [&](int place, const Failure& failure) {
    const int site = found.order[place];
    unmet.push_back({site, possible.need[site], possible.named(failure)});
    unmet.back().witness.cut_off = {site};
  };
  std::set<int> safe;  // So far: the places of the sites of need 2.
  for (int place = 0; place < std::ssize(found.order); ++place) {
    const int need = damage.network.need[found.order[place]];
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
    const Splits::Range largest =
        std::ranges::max(split.pieces, {}, [&](auto part) { return damage.load(part, 1).sites; });
    if (supplied || damage.load(largest, 1).sites <= damage.load_of_rest(split, 1).sites) {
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
