#include "heuristics/kicks.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

namespace kconnect {
namespace {

constexpr std::int64_t long_flows_per_kick = 30'000;

}  // namespace

void Kicks::run(std::int64_t count, const Tour* tour, const Deadline& deadline) {
  constexpr int kicks_per_place = 5;  // Kicks in one place meet the same cuts.
  int site = 0;
  for (std::int64_t done = 0; done < count && !deadline.passed(); ++done) {
    site = done % kicks_per_place == 0 ? random_.below(network_.size()) : wander(site, 2);
    forced_.clear();
    descent_.begin_trial();
    if (tour != nullptr) {
      if (double_bridge(*tour, site)) descent_.run(0, deadline);
    } else if (random_.below(3) == 0 ? sell_at(site) : buy_near(site)) {
      settle(deadline);
    }
    descent_.end_trial();
  }
  if (count > 0) descent_.note_settled();
}

int Kicks::wander(int site, int steps) {
  for (; steps > 0 && !network_.options(site).empty(); --steps) site = random_.pick(network_.options(site)).to;
  return site;
}

bool Kicks::is_forced(int link) const { return std::find(forced_.begin(), forced_.end(), link) != forced_.end(); }

bool Kicks::buy_near(int site) {
  constexpr int attempts = 4;
  constexpr std::size_t spare_options = 5;
  for (int count = 1 + random_.below(2); count > 0; --count, site = wander(site, 2)) {
    const auto& options = network_.options(site);
    for (int attempt = 0; attempt < attempts && !options.empty(); ++attempt) {
      const int link = options[random_.below(std::min(options.size(), network_.k() + spare_options))].link;
      if (network_.is_bought(link) || is_forced(link)) continue;
      forced_.push_back(link);
      break;
    }
  }
  return descent_.force(forced_);
}

bool Kicks::sell_at(int site) {
  network_.for_each_bought(site, [&](const Network::Arc& arc) { forced_.push_back(arc.link); });
  if (forced_.empty()) return buy_near(site);
  const int link = random_.pick(forced_);
  forced_.assign(1, link);
  return descent_.sell_at_a_loss(site, link, 2 * random_.fraction() * network_.edge(link).cost);
}

// Cuts the tour after four sites that are close on the map, and joins the pieces in another order.
bool Kicks::double_bridge(const Tour& tour, int site) {
  constexpr int steps_apart = 5;
  std::array<int, 4> cuts{};
  for (int& cut : cuts) cut = site = wander(site, steps_apart);
  std::sort(cuts.begin(), cuts.end(), [&](int a, int b) { return tour.place(a) < tour.place(b); });
  if (std::adjacent_find(cuts.begin(), cuts.end()) != cuts.end()) return false;
  for (int index = 0; index < 4; ++index) {
    const int next = tour.after(cuts[index]);
    const auto edge = network_.candidate(next, cuts[(index + 2) % 4]);
    if (!edge) return false;
    const int link = network_.include(*edge);
    if (network_.is_bought(link) || is_forced(link)) return false;
    const auto& arcs = network_.arcs(next);
    forced_.push_back(link);
    forced_.push_back(arcs[arcs[0].to == cuts[index] ? 0 : 1].link);
  }
  return descent_.force(forced_);
}

// The forced links are held at first, or the descent would just take them back.
void Kicks::settle(const Deadline& deadline) {
  for (const int link : forced_) descent_.hold(link, true);
  descent_.run(long_flows_per_kick, deadline);
  for (const int link : forced_) {
    descent_.hold(link, false);
    descent_.wake(network_.edge(link).u);
    descent_.wake(network_.edge(link).v);
  }
  descent_.run(long_flows_per_kick, deadline);
}

}  // namespace kconnect
