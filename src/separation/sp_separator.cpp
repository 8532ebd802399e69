// Cuts each sweep into consecutive parts, with or without gates between them, by dynamic programming. With q = ⌈k/2⌉
// and t(B) the value of B's cut once the gates beside it have failed, a single part is violated by k - t(B), and
// putting B after A gains q - t(B) + x(A : B) + the gates between them, less what those gates send to the hub.
#include <algorithm>

#include "inequalities/sp_partition.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

class FanSearch {
 public:
  explicit FanSearch(Round& round)
      : round_(round),
        support_(round.support),
        k_(support_.requirement.across()),
        half_((k_ + 1) / 2),
        position_(support_.size(), outside) {}

  void search(const Sweep& order) {
    order_ = &order;
    for (int place = 0; place < length(); ++place) position_[order[place]] = place;
    find_gaps();
    for (int gap = 0; gap < static_cast<int>(gaps_.size()); ++gap) extend_from(gap);
    for (const int site : order) position_[site] = outside;
    // The best fan, then the best that ends before it starts, and so on.
    for (int limit = static_cast<int>(gaps_.size()); limit > 0;) {
      const auto best = std::max_element(gaps_.begin(), gaps_.begin() + limit,
                                         [](const Gap& a, const Gap& b) { return a.violation < b.violation; });
      if (best->violation < -0.01) break;  // Tight fans serve the parity rows.
      limit = offer_fan(static_cast<int>(best - gaps_.begin()));
    }
  }

 private:
  /// A part may end before position `end`, and the next begin at `begin`; the sites between are gates.
  struct Gap {
    int end;
    int begin;
    double violation = -1e9;  // Of the best fan that ends here.
    int previous = -1;
    bool first_part = true;
  };
  static constexpr int outside = 1 << 30;

  [[nodiscard]] int length() const { return static_cast<int>(order_->size()); }

  template <class Visit>
  void for_each_link(int place, Visit visit) const {
    for (const auto& arc : support_.graph.at((*order_)[place])) visit(position_[arc.to], support_.x[arc.edge]);
  }

  // A gap can pay only if less than q passes it along the sweep, or if the cut behind it is nearly tight.
  void find_gaps() {
    gaps_.clear();
    const int most_gates = support_.requirement.nodes_fail() ? half_ - 1 : 0;
    double passing = 0;
    double leaving = 0;
    for (int end = 0; end <= length(); ++end) {
      double value = passing;
      for (int begin = end; begin <= std::min(end + most_gates, length()); ++begin) {
        if (begin > end) {
          const double before = value++;
          for_each_link(begin - 1, [&](int to, double x) { value -= to < end ? x : 0; });
          if (end > 0 && value > before - least_violation) break;
        }
        if (value < half_ - least_violation || value + leaving < k_ + 0.6) gaps_.push_back({end, begin});
      }
      if (end == length()) break;
      for_each_link(end, [&](int to, double x) { (to == outside ? leaving : passing) += to < end ? -x : x; });
    }
  }

  void extend_from(int from) {
    const Gap left = gaps_[from];
    const int before = left.previous < 0 ? left.end : gaps_[left.previous].begin;
    double to_hub = 0;
    for (int gate = left.end; gate < left.begin; ++gate) {
      for_each_link(gate, [&](int to, double x) { to_hub += std::abs(to - gate) > k_ ? x : 0; });
    }
    double boundary = 0;  // x(δ(B)), without the links to the left gates.
    double to_previous = 0;
    int end = left.begin;
    const int last = std::min(static_cast<int>(gaps_.size()) - 1, from + 6 * half_);
    for (int next = from + 1; next <= last; ++next) {
      Gap& right = gaps_[next];
      if (right.end <= left.begin) continue;
      for (; end < right.end; ++end) {
        for_each_link(end, [&](int to, double x) {
          if (to < left.end || to > end) boundary += x;
          if (to >= left.begin && to < end) boundary -= x;
          if (to >= before && to < left.end) to_previous += x;
        });
      }
      double cut = boundary + (right.begin - right.end);
      for (int gate = right.end; gate < right.begin; ++gate) {
        for_each_link(gate, [&](int to, double x) { cut -= to >= left.begin && to < right.end ? x : 0; });
      }
      const double alone = k_ - cut - (left.begin - left.end);
      const double appended = left.violation + half_ - cut + to_previous - to_hub;
      if (std::max(alone, appended) <= right.violation + integrality) continue;
      right.first_part = alone + integrality >= appended;
      right.violation = std::max(alone, appended);
      right.previous = from;
    }
  }

  /// Returns the gap at which the fan starts.
  int offer_fan(int gap) {
    const auto sites = [&](int from, int to) { return std::vector<int>(order_->begin() + from, order_->begin() + to); };
    Parts parts;
    Parts gates = {sites(gaps_[gap].end, gaps_[gap].begin)};
    for (bool more = true; more;) {
      const Gap& left = gaps_[gaps_[gap].previous];
      parts.push_back(sites(left.begin, gaps_[gap].end));
      gates.push_back(sites(left.end, left.begin));
      more = !gaps_[gap].first_part;
      gap = gaps_[gap].previous;
    }
    if (parts.size() > 1) round_.offer(std::make_shared<SpPartition>(support_.requirement, parts, gates));
    return gap;
  }

  Round& round_;
  const Support& support_;
  int k_;
  int half_;
  const Sweep* order_ = nullptr;
  std::vector<int> position_;
  std::vector<Gap> gaps_;
};

}  // namespace

void separate_sp_partitions(Round& round) {
  FanSearch fans(round);
  for (const Sweep& order : round.sweeps) {
    if (!round.over()) fans.search(order);
  }
}

}  // namespace kconnect
