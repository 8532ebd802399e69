#include "separation/mod2_system.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <utility>

namespace kconnect {

int Mod2System::add_unknown(double weight, bool flips) {
  unknowns_.push_back({weight, flips});
  return static_cast<int>(unknowns_.size()) - 1;
}

void Mod2System::add_equation(const std::vector<int>& unknowns, bool odd, int effort) {
  const auto first = static_cast<int>(terms_.size());
  terms_.insert(terms_.end(), unknowns.begin(), unknowns.end());
  equations_.push_back({first, static_cast<int>(terms_.size()), odd, effort});
}

// Sums are never changed, only formed anew, so that their sorted lists can lie end to end in one array.
class Mod2System::Elimination {
 public:
  Elimination(const Mod2System& system, int most_effort, std::mt19937_64& random)
      : system_(system), most_effort_(most_effort), led_by_(system.unknowns_.size(), -1), pivot_(led_by_) {
    std::vector<std::pair<double, int>> heaviest_first;
    std::uniform_real_distribution<double> noise(1, 1.1);
    for (const Unknown& unknown : system.unknowns_) {
      heaviest_first.emplace_back(-unknown.weight * noise(random), heaviest_first.size());
    }
    std::sort(heaviest_first.begin(), heaviest_first.end());
    std::vector<int> rank(heaviest_first.size());
    for (const auto& [key, unknown] : heaviest_first) {
      rank[unknown] = static_cast<int>(unknown_.size());
      unknown_.push_back(unknown);
      weight_.push_back(system.unknowns_[unknown].weight);
    }
    lists_.resize(8 * system.terms_.size() + system.equations_.size());
    for (const Equation& equation : system.equations_) {
      const auto number = static_cast<int>(sums_.size());
      Working sum{used_, equation.last - equation.first, 1, equation.effort, equation.odd};
      for (int term = equation.first; term < equation.last; ++term) lists_[used_++] = rank[system.terms_[term]];
      std::sort(lists_.begin() + sum.start, lists_.begin() + used_);
      lists_[used_++] = number;
      for (const int place : ranks(sum)) sum.weight += weight_[place];
      report(sum);
      queue(sum);
    }
  }

  void eliminate(const Deadline& deadline) {
    for (int place = 0; place < std::ssize(led_by_) && (place % 32 != 0 || !deadline.passed()); ++place) {
      const auto burden = [&](int sum) { return sums_[sum].effort + 2 * sums_[sum].unknowns + 5 * sums_[sum].weight; };
      int& pivot = pivot_[place];
      for (int sum = led_by_[place]; sum >= 0; sum = sums_[sum].next) {
        if (pivot < 0 || burden(sum) < burden(pivot)) pivot = sum;
      }
      for (int sum = led_by_[place]; sum >= 0; sum = sums_[sum].next) {
        if (sum == pivot) continue;
        if (const Working more = add(sums_[sum], sums_[pivot]); more.effort <= most_effort_) queue(more);
      }
    }
  }

  void substitute_back(const Deadline& deadline) {
    for (int place = static_cast<int>(pivot_.size()) - 1; place >= 0 && (place % 32 != 0 || !deadline.passed());
         --place) {
      if (pivot_[place] < 0) continue;
      Working& sum = sums_[pivot_[place]];
      for (int term = 1; term < sum.unknowns;) {
        const int other = pivot_[ranks(sum)[term]];
        if (other >= 0 && weight_of_sum(sum, sums_[other]) < sum.weight - 1e-6) {
          sum = add(sum, sums_[other]);
        } else {
          ++term;
        }
      }
    }
  }

  std::vector<Sum> found;

 private:
  struct Working {
    std::ptrdiff_t start;  // In lists_: the ranks of its unknowns, then its equations.
    int unknowns;
    int equations;
    int effort;
    bool odd;
    double weight = 0;
    int next = -1;  // Among the sums that the same unknown leads.
  };

  [[nodiscard]] std::span<const int> ranks(const Working& sum) const {
    return {lists_.data() + sum.start, static_cast<std::size_t>(sum.unknowns)};
  }
  [[nodiscard]] std::span<const int> equations(const Working& sum) const {
    return {lists_.data() + sum.start + sum.unknowns, static_cast<std::size_t>(sum.equations)};
  }

  /// Writes what is in one list but not the other, and calls `cancelled` for what is in both.
  template <class Cancelled>
  int merge(std::span<const int> first, std::span<const int> second, Cancelled cancelled) {
    int* const begin = lists_.data() + used_;
    int* out = begin;
    auto a = first.begin();
    auto b = second.begin();
    while (a != first.end() && b != second.end()) {
      const int x = *a;
      const int y = *b;
      *out = std::min(x, y);
      out += x != y ? 1 : 0;
      cancelled(x, x == y);
      a += x <= y ? 1 : 0;
      b += y <= x ? 1 : 0;
    }
    out = std::copy(b, second.end(), std::copy(a, first.end(), out));
    used_ += out - begin;
    return static_cast<int>(out - begin);
  }

  void make_room(const Working& a, const Working& b) {
    const std::size_t needed = used_ + a.unknowns + a.equations + b.unknowns + b.equations;
    if (needed > lists_.size()) lists_.resize(2 * needed);
  }

  double weight_of_sum(const Working& a, const Working& b) {
    make_room(a, b);
    double weight = a.weight + b.weight;
    const int written =
        merge(ranks(a), ranks(b), [&](int place, bool both) { weight -= both ? 2 * weight_[place] : 0; });
    used_ -= written;
    return weight;
  }

  Working add(const Working& a, const Working& b) {
    make_room(a, b);
    Working sum{used_, 0, 0, a.effort + b.effort, a.odd != b.odd, a.weight + b.weight};
    sum.unknowns =
        merge(ranks(a), ranks(b), [&](int place, bool both) { sum.weight -= both ? 2 * weight_[place] : 0; });
    sum.equations = merge(equations(a), equations(b), [&](int equation, bool both) {
      sum.effort -= both ? 2 * system_.equations_[equation].effort : 0;
    });
    report(sum);
    return sum;
  }

  void queue(Working sum) {
    if (sum.unknowns > 0) sum.next = std::exchange(led_by_[ranks(sum).front()], static_cast<int>(sums_.size()));
    sums_.push_back(sum);
  }

  void report(const Working& sum) {
    constexpr double heavy = 0.88;  // A row that is barely violated is not worth its place.
    if (sum.weight >= heavy || sum.effort > most_effort_) return;
    double weight = sum.weight;
    int flipped = -1;
    if (!sum.odd) {
      const auto places = ranks(sum);
      const auto heaviest = std::find_if(places.begin(), places.end(),
                                         [&](int place) { return system_.unknowns_[unknown_[place]].flips; });
      if (heaviest == places.end()) return;
      weight += 1 - 2 * weight_[*heaviest];
      flipped = unknown_[*heaviest];
    }
    if (weight >= heavy || !reported_.emplace(equations(sum).begin(), equations(sum).end()).second) return;
    found.push_back({{equations(sum).begin(), equations(sum).end()}, weight, sum.effort, flipped});
  }

  const Mod2System& system_;
  int most_effort_;
  std::vector<int> unknown_;  // This and the next three go by rank, heaviest first.
  std::vector<double> weight_;
  std::vector<int> led_by_;
  std::vector<int> pivot_;
  std::vector<Working> sums_;
  std::vector<int> lists_;
  std::ptrdiff_t used_ = 0;
  std::set<std::vector<int>> reported_;
};

std::vector<Mod2System::Sum> Mod2System::light_odd_sums(int most_effort, std::mt19937_64& random,
                                                        const Deadline& deadline) const {
  Elimination elimination(*this, most_effort, random);
  elimination.eliminate(deadline);
  elimination.substitute_back(deadline);
  return std::move(elimination.found);
}

}  // namespace kconnect
