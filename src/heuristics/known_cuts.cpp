#include "heuristics/known_cuts.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace kconnect {

KnownCuts::KnownCuts(const Network& network) : network_(network), sites_(network.size()) {}

// The clock rule: a cut that was of use since the hand last passed it stays for another turn.
int KnownCuts::make_room() {
  do {
    useful_ &= ~only(hand_);
    hand_ = (hand_ + 1) % capacity;
  } while ((useful_ & only(hand_)) != 0);
  Cut& cut = cuts_[hand_];
  for (const int site : cut.side) sites_[site].inside &= ~only(hand_);
  for (const int site : cut.failed) sites_[site].failed &= ~only(hand_);
  cut.failed.clear();
  return hand_;
}

void KnownCuts::learn(const Paths& paths) {
  const int index = make_room();
  const Set bit = only(index);
  Cut& cut = cuts_[index];
  cut.side = paths.side();
  for (const int site : cut.side) sites_[site].inside |= bit;
  // A failed site with a single link to one side may as well join the other and let that link count: the cut is as
  // broken as before, and says more about other designs.
  for (const int site : paths.failed()) {
    int inward = 0;
    int outward = 0;
    for (const Network::Arc& arc : network_.arcs(site)) {
      if ((sites_[arc.to].failed & bit) == 0) ++((sites_[arc.to].inside & bit) != 0 ? inward : outward);
    }
    if (inward <= 1) continue;
    const bool joins = outward <= 1;
    (joins ? sites_[site].inside : sites_[site].failed) |= bit;
    (joins ? cut.side : cut.failed).push_back(site);
  }
  recount(index);
}

void KnownCuts::recount(int cut) {
  int spare = -network_.instance().requirement().across(static_cast<int>(cuts_[cut].failed.size()));
  for (const int site : cuts_[cut].side) {
    for (const Network::Arc& arc : network_.arcs(site)) spare += (crossed_by(site, arc.to) & only(cut)) != 0 ? 1 : 0;
  }
  spare_[cut] = spare;
  cuts_[cut].ways_across.clear();
  broken_ = (broken_ & ~only(cut)) | (spare < 0 ? only(cut) : 0);
}

void KnownCuts::recount() {
  for (int cut = 0; cut < capacity; ++cut) {
    if (!cuts_[cut].side.empty()) recount(cut);
  }
}

const std::vector<int>& KnownCuts::ways_across_broken() {
  int best = std::countr_zero(broken_);
  for (Set cuts = broken_; cuts != 0; cuts &= cuts - 1) {
    const int cut = std::countr_zero(cuts);
    if (cuts_[cut].side.size() < cuts_[best].side.size()) best = cut;
  }
  useful_ |= only(best);
  std::vector<int>& ways = cuts_[best].ways_across;
  if (!ways.empty()) return ways;
  for (const int site : cuts_[best].side) {
    for (const Network::Option& option : network_.options(site)) {
      if ((crossed_by(site, option.to) & only(best)) != 0) ways.push_back(option.link);
    }
  }
  constexpr int spare_ways = 20;
  const auto kept = std::min<std::ptrdiff_t>(std::ssize(ways), network_.k() + spare_ways);
  std::partial_sort(ways.begin(), ways.begin() + kept, ways.end(), [&](int a, int b) {
    return std::pair(network_.reduced_cost(a), a) < std::pair(network_.reduced_cost(b), b);
  });
  ways.resize(kept);
  return ways;
}

}  // namespace kconnect
