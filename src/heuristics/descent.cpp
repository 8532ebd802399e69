#include "heuristics/descent.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

#include "model/distance.hpp"
#include "model/hash.hpp"

namespace kconnect {
namespace {

// How far the search from one sold link goes.
struct Limits {
  std::array<int, 7> breadth;  // The steps tried at each depth. At the first 0, a chain can only end.
  int steps;
};
constexpr Limits design_limits{{5, 3, 2}, 100};
constexpr Limits tour_limits{{5, 3, 3, 2, 1, 1}, 200};
constexpr int widest = 5;
constexpr int steps_per_failed_test = 10;
constexpr int most_crossings = 10;
constexpr int crossing_breadth = 2;
constexpr int depth_after_crossing = 2;
constexpr int first_effort = 250;

// A gain counts only if it stands clear of the rounding in its own sum, or exchanges could cycle.
double net_gain(double sold, double bought) {
  constexpr double rounding = 1e-14;
  return std::abs(sold - bought) > rounding * sold ? sold - bought : 0;
}

}  // namespace

// The most promising few steps, best first.
class Descent::BestSteps {
 public:
  explicit BestSteps(int breadth) : breadth_(breadth) {}

  void offer(const Step& step) {
    if (size_ == breadth_ && step.promise <= steps_[size_ - 1].promise) return;
    int index = size_ < breadth_ ? size_++ : size_ - 1;
    for (; index > 0 && steps_[index - 1].promise < step.promise; --index) steps_[index] = steps_[index - 1];
    steps_[index] = step;
  }
  [[nodiscard]] const Step* begin() const { return steps_.data(); }
  [[nodiscard]] const Step* end() const { return steps_.data() + size_; }

 private:
  std::array<Step, widest> steps_;
  int breadth_;
  int size_ = 0;
};

Descent::Descent(Network& network, Paths& paths)
    : network_(network),
      paths_(paths),
      cuts_(network),
      awake_(network.size(), 0),
      unfinished_(network.size(), 0),
      settled_(network.size()),
      change_(network.size(), 0) {}

void Descent::start(Tour* tour) {
  tour_ = tour;
  cuts_.recount();
  begin_trial();
  held_.resize(std::max<std::size_t>(held_.size(), network_.links()), 0);
  effort_ = first_effort;
}

std::uint32_t Descent::signature(int site) const {
  std::uint64_t sum = tour_ == nullptr ? 1 : 2;
  network_.for_each_bought(site, [&](const Network::Arc& arc) { sum += mix(network_.edge(arc.link).id); });
  return static_cast<std::uint32_t>(sum);
}

bool Descent::was_settled(int site) const {
  return std::find(settled_[site].begin(), settled_[site].end(), signature(site)) != settled_[site].end();
}

void Descent::note_settled() {
  for (int site = 0; site < network_.size(); ++site) {
    if (unfinished_[site] != 0) continue;
    auto& known = settled_[site];
    const std::uint32_t now = signature(site);
    auto* const slot = std::find(known.begin(), known.end() - 1, now);
    *slot = now;
    std::rotate(known.begin(), slot, slot + 1);
  }
}

void Descent::wake(int site) {
  if (std::exchange(awake_[site], 1) == 0) queue_.push_back(site);
}

void Descent::hold(int link, bool held) {
  if (link >= std::ssize(held_)) held_.resize(network_.links(), 0);
  held_[link] = held ? 1 : 0;
}

void Descent::run(std::int64_t long_flows, const Deadline& deadline) {
  constexpr int growth = 8;
  constexpr int most_effort = 1 << 27;
  std::vector<int> put_off = drain(std::numeric_limits<std::int64_t>::max(), deadline);
  const std::int64_t work_limit = paths_.work() + long_flows;
  while (!put_off.empty() && effort_ < most_effort) {
    effort_ *= growth;
    for (const int site : put_off) wake(site);
    put_off = drain(work_limit, deadline);
  }
  effort_ = first_effort;
}

// Empties the queue, and returns the sites that need more effort.
std::vector<int> Descent::drain(std::int64_t work_limit, const Deadline& deadline) {
  std::vector<int> put_off;
  bool stopped = false;
  for (int turn = 1; !queue_.empty(); ++turn) {
    const int site = queue_.front();
    queue_.pop_front();
    awake_[site] = 0;
    if (fingerprint_ == 0 && !journal_.empty()) continue;
    stopped = stopped || paths_.work() > work_limit || (turn % 4 == 0 && deadline.passed());
    gave_up_ = false;
    if (!stopped && improve_at(site)) network_.offer_appended();
    if (gave_up_) put_off.push_back(site);
    unfinished_[site] = stopped || gave_up_ ? 1 : 0;
  }
  if (stopped) put_off.clear();
  return put_off;
}

void Descent::tally(int link, int change) {
  const Edge& edge = network_.edge(link);
  change_[edge.u] += change;
  change_[edge.v] += change;
  if (tour_ == nullptr) cuts_.count(edge.u, edge.v, change);
}

void Descent::push(int link) {
  tally(link, network_.is_bought(link) ? -1 : 1);
  held_[link] = 1;
  chain_.push_back(link);
}

void Descent::pop() {
  const int link = chain_.back();
  tally(link, network_.is_bought(link) ? 1 : -1);
  held_[link] = 0;
  chain_.pop_back();
}

bool Descent::sell_at_a_loss(int site, int link, double loss) {
  gave_up_ = false;
  loss_ = loss;
  const bool sold = sell(site, link);
  loss_ = 0;
  if (sold) network_.offer_appended();
  return sold;
}

bool Descent::improve_at(int site) {
  for (auto index = std::ssize(network_.arcs(site)) - 1; index >= 0; --index) {
    const Network::Arc arc = network_.arcs(site)[index];
    if (network_.is_fixed(arc.link)) break;
    if (held_[arc.link] == 0 && sell(site, arc.link)) return true;
  }
  return false;
}

bool Descent::sell(int site, int link) {
  steps_left_ = (tour_ == nullptr ? design_limits : tour_limits).steps;
  crossings_left_ = most_crossings;
  push(link);
  if (extend(network_.edge(link).other(site), site, network_.edge(link).cost + loss_, 0)) return true;
  pop();
  return false;
}

// `tip` and `anchor` (or -1) are the only sites that may be short. They may be one site, short of two links.
bool Descent::extend(int tip, int anchor, double gain, int depth) {
  if (anchor >= 0 && surplus(anchor) >= (anchor == tip ? -1 : 0)) anchor = -1;
  if (tip < 0 || surplus(tip) >= 0) tip = std::exchange(anchor, -1);
  if (tip < 0) return finish(gain, depth);
  if (--steps_left_ < 0 || gave_up_) return false;

  const double slack = anchor < 0 ? gain : gain - network_.price(anchor);
  const auto& breadth = (tour_ == nullptr ? design_limits : tour_limits).breadth;
  const bool last = depth >= std::ssize(breadth) || breadth[depth] == 0;
  BestSteps steps(last ? 1 : breadth[depth]);
  bool closed = depth == 0 || anchor < 0 || anchor == tip;
  for (const Network::Option& option : network_.options(tip)) {
    if (option.net_cost >= slack) break;
    closed = closed || option.to == anchor;
    if (!is_spare(option.link)) continue;
    if (option.to == anchor) {
      if (close_with(option.link, gain, depth)) return true;
      continue;
    }
    const double left = slack - network_.edge(option.link).cost;
    if (tour_ == nullptr && left > 0) steps.offer({left + (anchor < 0 ? gain : 0), option.link, -1, -1, -1, anchor});
    if (last) continue;
    // A cut that is short of one link is not robbed of another.
    const KnownCuts::Set broken = cuts_.broken() & ~cuts_.crossed_by(tip, option.to);
    network_.for_each_bought(option.to, [&](const Network::Arc& arc) {
      if (held_[arc.link] != 0 || (broken & cuts_.crossed_by(option.to, arc.to)) != 0) return;
      const double promise = left + network_.edge(arc.link).cost - price_of_loss(arc.to);
      steps.offer({promise, option.link, -1, arc.link, arc.to, anchor});
    });
  }
  const Instance& instance = network_.instance();
  if (!closed && instance.has_pairs() && metric_cost(instance.problem(), tip, anchor) < gain) {
    if (const auto edge = instance.pair(tip, anchor); edge && network_.find(*edge) < 0) {
      const int link = network_.append(*edge);
      hold(link, false);
      if (close_with(link, gain, depth)) return true;
      network_.forget_from(link);
    }
  }
  return take(steps, gain, depth);
}

bool Descent::close_with(int link, double gain, int depth) {
  push(link);
  if (finish(gain - network_.edge(link).cost, depth)) return true;
  pop();
  return false;
}

bool Descent::take(const BestSteps& steps, double gain, int depth) {
  const std::size_t length = chain_.size();
  for (const Step& step : steps) {
    double after = gain - network_.edge(step.buy).cost;
    push(step.buy);
    for (const int link : {step.sell_here, step.sell_there}) {
      if (link < 0) continue;
      after += network_.edge(link).cost;
      push(link);
    }
    if (extend(step.tip, step.anchor, after, depth + 1)) return true;
    while (chain_.size() > length) pop();
  }
  return false;
}

bool Descent::finish(double gain, int depth) {
  if (gain <= 0 || steps_left_ < 0 || gave_up_) return false;
  if (cuts_.broken() == 0) {
    std::array<double, 2> total{};
    for (const int link : chain_) total[network_.is_bought(link) ? 0 : 1] += network_.edge(link).cost;
    if (net_gain(total[0] + loss_, total[1]) <= 0) return false;
    if (try_chain()) return true;
    if (tour_ != nullptr) return false;
    steps_left_ -= steps_per_failed_test;
    if (cuts_.broken() == 0) return false;
  }
  return --crossings_left_ >= 0 && cross_cut(gain, depth);
}

bool Descent::cross_cut(double gain, int depth) {
  const KnownCuts::Set broken = cuts_.broken();
  // The best link to sell at an end of the new one: one that crosses no broken cut itself.
  const auto best_sale = [&](int site) {
    std::pair<double, Network::Arc> best{0, {-1, -1}};
    network_.for_each_bought(site, [&](const Network::Arc& arc) {
      if (held_[arc.link] != 0 || (cuts_.crossed_by(site, arc.to) & broken) != 0) return;
      const double worth = network_.edge(arc.link).cost - price_of_loss(arc.to);
      if (worth > best.first) best = {worth, arc};
    });
    return best;
  };
  BestSteps steps(crossing_breadth);
  BestSteps plain(1);
  for (const int link : cuts_.ways_across_broken()) {
    if (link >= network_.links() || !is_spare(link)) continue;
    const Edge& edge = network_.edge(link);
    if ((cuts_.crossed_by(edge.u, edge.v) & broken) != broken) continue;
    const double left = gain - edge.cost;
    if (left > 0) plain.offer({left, link, -1, -1, -1, -1});
    const auto [worth_here, here] = best_sale(edge.u);
    const auto [worth_there, there] = best_sale(edge.v);
    const double promise = left + worth_here + worth_there;
    if (promise > std::max(left, 0.0)) steps.offer({promise, link, here.link, there.link, there.to, here.to});
  }
  return take(plain, gain, depth) || take(steps, gain, std::max(depth, depth_after_crossing));
}

// Makes the exchange and empties the chain, if a design is left.
bool Descent::try_chain() {
  if (tour_ != nullptr) {
    if (!tour_->plan(network_, chain_)) return false;
    tour_->apply();
  }
  for (const int link : chain_) network_.flip(link);
  for (auto link = chain_.rbegin(); tour_ == nullptr && link != chain_.rend(); ++link) {
    if (network_.is_bought(*link)) continue;
    const Paths::Verdict verdict = paths_.between(network_.edge(*link).u, network_.edge(*link).v, effort_);
    if (verdict == Paths::Verdict::enough) continue;
    if (verdict == Paths::Verdict::cut) cuts_.learn(paths_);
    if (verdict == Paths::Verdict::gave_up) gave_up_ = true;
    for (const int flipped : chain_) network_.flip(flipped);
    return false;
  }
  for (const int link : chain_) {
    journal_.push_back(link);
    fingerprint_ ^= mix(link);
    held_[link] = 0;
    for (const int site : {network_.edge(link).u, network_.edge(link).v}) {
      change_[site] = 0;
      wake(site);
    }
  }
  chain_.clear();
  return true;
}

bool Descent::force(const std::vector<int>& links) {
  for (const int link : links) {
    hold(link, true);
    push(link);
  }
  if (cuts_.broken() == 0 && try_chain()) return true;
  while (!chain_.empty()) pop();
  return false;
}

void Descent::begin_trial() {
  journal_.clear();
  fingerprint_ = 0;
  links_before_trial_ = network_.links();
}

void Descent::end_trial() {
  // A link that was flipped twice has not changed.
  std::sort(journal_.begin(), journal_.end());
  std::size_t kept = 0;
  for (const int link : journal_) {
    if (kept > 0 && journal_[kept - 1] == link) {
      --kept;
    } else {
      journal_[kept++] = link;
    }
  }
  journal_.resize(kept);
  std::array<double, 2> total{};
  for (const int link : journal_) total[network_.is_bought(link) ? 1 : 0] += network_.edge(link).cost;
  if (!journal_.empty() && net_gain(total[0], total[1]) >= 0) return;
  if (tour_ != nullptr && tour_->plan(network_, journal_)) tour_->apply();
  for (const int link : journal_) {
    network_.flip(link);
    if (tour_ == nullptr) cuts_.count(network_.edge(link).u, network_.edge(link).v, network_.is_bought(link) ? 1 : -1);
  }
  network_.forget_from(links_before_trial_);
}

}  // namespace kconnect
