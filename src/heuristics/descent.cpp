#include "heuristics/descent.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/distance.hpp"

namespace kconnect {
namespace {

constexpr int widest = 8;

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
    : network_(network), paths_(paths), awake_(network.size(), 0), change_(network.size(), 0) {}

void Descent::wake(int site) {
  if (std::exchange(awake_[site], 1) == 0) queue_.push_back(site);
}

void Descent::hold(int link, bool held) {
  if (link >= std::ssize(held_)) held_.resize(network_.links(), 0);
  held_[link] = held ? 1 : 0;
}

void Descent::run(const Deadline& deadline) {
  held_.resize(std::max<std::size_t>(held_.size(), network_.links()), 0);
  bool late = false;
  for (int turn = 1; !queue_.empty(); ++turn) {
    const int site = queue_.front();
    queue_.pop_front();
    awake_[site] = 0;
    late = late || (turn % 8 == 0 && deadline.passed());
    if (!late && improve_at(site)) network_.offer_appended();
  }
}

void Descent::push(int link) {
  const int change = network_.is_bought(link) ? -1 : 1;
  change_[network_.edge(link).u] += change;
  change_[network_.edge(link).v] += change;
  held_[link] = 1;
  chain_.push_back(link);
}

void Descent::pop() {
  const int link = chain_.back();
  const int change = network_.is_bought(link) ? -1 : 1;
  change_[network_.edge(link).u] -= change;
  change_[network_.edge(link).v] -= change;
  held_[link] = 0;
  chain_.pop_back();
}

bool Descent::improve_at(int site) {
  for (auto index = std::ssize(network_.arcs(site)) - 1; index >= 0; --index) {
    const Network::Arc arc = network_.arcs(site)[index];
    if (network_.is_fixed(arc.link)) break;
    if (held_[arc.link] != 0) continue;
    steps_left_ = 100;
    crossings_left_ = 1;
    push(arc.link);
    if (extend(arc.to, site, network_.edge(arc.link).cost, 0)) {
      for (const int link : chain_) held_[link] = change_[network_.edge(link).u] = change_[network_.edge(link).v] = 0;
      chain_.clear();
      return true;
    }
    pop();
  }
  return false;
}

// `tip` and `anchor` (or -1) are the only sites that may be short. They may be one site, short of two links.
bool Descent::extend(int tip, int anchor, double gain, int depth) {
  if (anchor >= 0 && surplus(anchor) >= (anchor == tip ? -1 : 0)) anchor = -1;
  if (tip < 0 || surplus(tip) >= 0) tip = std::exchange(anchor, -1);
  if (tip < 0) return finish(gain, depth);
  if (--steps_left_ < 0) return false;

  const double slack = anchor < 0 ? gain : gain - network_.price(anchor);
  const bool last = depth >= 10;
  BestSteps steps(depth == 0 ? 5 : depth == 1 ? 3 : depth == 2 ? 2 : depth == 3 ? 1 : 1);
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
    network_.for_each_bought(option.to, [&](const Network::Arc& arc) {
      if (held_[arc.link] != 0) return;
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
  if (gain <= 0 || steps_left_ < 0) return false;
  std::array<double, 2> total{};
  for (const int link : chain_) total[network_.is_bought(link) ? 0 : 1] += network_.edge(link).cost;
  if (net_gain(total[0], total[1]) <= 0) return false;
  const Paths::Verdict verdict = try_chain(chain_);
  if (verdict == Paths::Verdict::enough) return true;
  if (tour_ != nullptr) return false;
  steps_left_ -= 10;
  return verdict == Paths::Verdict::cut && --crossings_left_ >= 0 && cross_cut(gain, depth);
}

bool Descent::cross_cut(double gain, int depth) {
  // The best link to sell at an end of the new one: one that does not cross the cut itself.
  const auto best_sale = [&](int site) {
    std::pair<double, Network::Arc> best{0, {-1, -1}};
    network_.for_each_bought(site, [&](const Network::Arc& arc) {
      if (held_[arc.link] != 0 || (paths_.inside(site) ? paths_.beyond(arc.to) : paths_.inside(arc.to))) return;
      const double worth = network_.edge(arc.link).cost - price_of_loss(arc.to);
      if (worth > best.first) best = {worth, arc};
    });
    return best;
  };
  BestSteps steps(2);
  BestSteps plain(1);
  for (const int site : paths_.side()) {
    for (const Network::Option& option : network_.options(site)) {
      if (!paths_.beyond(option.to) || !is_spare(option.link)) continue;
      const double left = gain - network_.edge(option.link).cost;
      if (left > 0) plain.offer({left, option.link, -1, -1, -1, -1});
      const auto [worth_here, here] = best_sale(site);
      const auto [worth_there, there] = best_sale(option.to);
      const double promise = left + worth_here + worth_there;
      if (promise > std::max(left, 0.0)) steps.offer({promise, option.link, here.link, there.link, there.to, here.to});
    }
  }
  return take(plain, gain, depth) || take(steps, gain, std::max<int>(depth, 0));
}

Paths::Verdict Descent::try_chain(const std::vector<int>& links) {
  if (tour_ != nullptr) {
    if (!tour_->plan(network_, links)) return Paths::Verdict::cut;
    tour_->apply();
  }
  for (const int link : links) network_.flip(link);
  for (auto link = links.rbegin(); tour_ == nullptr && link != links.rend(); ++link) {
    if (network_.is_bought(*link)) continue;
    const Paths::Verdict verdict = paths_.between(network_.edge(*link).u, network_.edge(*link).v, 3000);
    if (verdict == Paths::Verdict::enough) continue;
    for (const int flipped : links) network_.flip(flipped);
    return verdict;
  }
  for (const int link : links) {
    journal_.push_back(link);
    wake(network_.edge(link).u);
    wake(network_.edge(link).v);
  }
  return Paths::Verdict::enough;
}

bool Descent::force(const std::vector<int>& links) { return try_chain(links) == Paths::Verdict::enough; }

void Descent::begin_trial() {
  journal_.clear();
  links_before_trial_ = network_.links();
}

double Descent::end_trial(double tolerance) {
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
  const double gain = net_gain(total[0], total[1]);
  if (!journal_.empty() && gain >= -tolerance) return gain;
  if (tour_ != nullptr && tour_->plan(network_, journal_)) tour_->apply();
  for (const int link : journal_) network_.flip(link);
  network_.forget_from(links_before_trial_);
  return 0;
}

}  // namespace kconnect
