// Parity rows from degree rows and the round's tight rows. A link with x > ½ is counted from its upper bound. A sum
// with an odd right-hand side is then violated by (1 - w)/2, where w adds the rows' slacks and min(x, 1 - x) over the
// links with an odd coefficient. So each fractional link and each slack is an unknown of a system mod 2.
#include <algorithm>
#include <cmath>

#include "inequalities/parity.hpp"
#include "separation/mod2_system.hpp"
#include "separation/separators.hpp"

namespace kconnect {
namespace {

// An equation's effort guesses the non-zeros that it adds to the LP, with a degree row as 1.
constexpr int most_effort = 250;

class ParitySearch {
 public:
  explicit ParitySearch(Round& round) : round_(round), support_(*round.blurred) {
    for (const double x : support_.x)
      unknown_.push_back(is_fractional(x) ? system_.add_unknown(std::min(x, 1 - x), true) : -1);
    add_degree_rows();
    for (const auto& [row, slack] : round.tight) {
      // Rows of rank 2 pay; deeper ones are too dense.
      if (row->rank() == 0 ? slack < 0.7 : row->rank() == 1 && slack < 0.01) add_row(row);
    }
  }

  void search() {
    std::vector<Mod2System::Sum> sums = system_.light_odd_sums(most_effort, round_.random, round_.deadline);
    const auto score = [](const Mod2System::Sum& sum) {
      return (1 - sum.weight) * (1 - sum.weight) / (sum.effort + 5);
    };
    std::stable_sort(sums.begin(), sums.end(), [&](const auto& a, const auto& b) { return score(a) > score(b); });

    // Sums that share most of their equations cut alike, so each must bring some that are little used.
    std::vector<int> uses(sources_.size(), 0);
    int offered = 0;
    for (const Mod2System::Sum& sum : sums) {
      if (offered >= round_.wanted || round_.over()) break;
      double wear = 0;
      for (const int equation : sum.equations) wear += uses[equation];
      if (wear > static_cast<double>(sum.equations.size())) continue;
      for (const int equation : sum.equations) ++uses[equation];
      offer(sum);
      ++offered;
    }
  }

 private:
  /// The degree row of a site, the sum of those of all tight sites, or another row.
  struct Source {
    int site;
    Row row;
  };

  static constexpr int all_tight_sites = -2;

  // Their sum is an equation of its own. With nk odd it says that some site has a link to spare, wherever that is;
  // rows over the fractional sites alone would only chase the odd link around.
  void add_degree_rows() {
    std::vector<int> slacks;
    int all_degrees = 0;
    for (int site = 0; site < support_.size(); ++site) {
      if (support_.surplus(site) >= 1 - least_violation) continue;
      tight_sites_.push_back(site);
      add_links_at(site);
      const std::vector<int> slack = slack_unknown(support_.surplus(site));
      slacks.insert(slacks.end(), slack.begin(), slack.end());
      add_equation({site, nullptr}, support_.requirement.degree(site), slack, 1);
      all_degrees += support_.requirement.degree(site);
    }
    for (const int site : tight_sites_) add_links_at(site);
    const auto count = static_cast<int>(tight_sites_.size());
    add_equation({all_tight_sites, nullptr}, all_degrees, slacks, static_cast<int>(std::sqrt(count) / 2));
  }

  void add_links_at(int site) {
    for (const auto& arc : support_.graph.at(site)) coefficients_.add(arc.edge, 1);
  }

  std::vector<int> slack_unknown(double slack) {
    return slack > integrality ? std::vector{system_.add_unknown(slack, false)} : std::vector<int>{};
  }

  void add_row(const Row& row) {
    double slack = -row->rhs();
    round_.evaluator.for_each(*row, support_.graph, [&](int edge, int amount) {
      coefficients_.add(edge, amount);
      slack += amount * support_.x[edge];
    });
    const int effort = 5 + static_cast<int>(std::sqrt(row->size()) * (row->rank() > 0 ? 8 : 2));
    add_equation({-1, row}, row->rhs(), slack_unknown(slack), effort);
  }

  void add_equation(Source source, int rhs, const std::vector<int>& slacks, int effort) {
    std::vector<int>& unknowns = scratch_;
    unknowns.clear();
    coefficients_.drain([&](int edge, int coefficient) {
      if (coefficient % 2 == 0) return;
      if (unknown_[edge] >= 0) unknowns.push_back(unknown_[edge]);
      if (support_.x[edge] > 0.5) --rhs;
    });
    if (unknowns.empty() && rhs % 2 == 0 && (source.row || slacks.empty())) return;
    unknowns.insert(unknowns.end(), slacks.begin(), slacks.end());
    system_.add_equation(unknowns, rhs % 2 != 0, effort);
    sources_.push_back(std::move(source));
  }

  void offer(const Mod2System::Sum& sum) {
    std::vector<int> sites;
    std::vector<Row> rows;
    const auto add = [&](int edge, int amount) { coefficients_.add(edge, amount); };
    for (const int equation : sum.equations) {
      const Source& source = sources_[equation];
      if (source.row) {
        round_.evaluator.for_each(*rows.emplace_back(source.row), support_.graph, add);
      } else if (source.site != all_tight_sites) {
        sites.push_back(source.site);
      } else {  // It comes after the single sites.
        std::vector<int> others;
        std::set_difference(tight_sites_.begin(), tight_sites_.end(), sites.begin(), sites.end(),
                            std::back_inserter(others));
        sites = std::move(others);
      }
    }
    for (const int site : sites) add_links_at(site);
    std::vector<Edge> links;
    coefficients_.drain([&](int edge, int coefficient) {
      const bool flipped = sum.flipped >= 0 && unknown_[edge] == sum.flipped;
      if (coefficient % 2 != 0 && (support_.x[edge] > 0.5) != flipped) links.push_back(support_.graph.edge(edge));
    });
    round_.offer(std::make_shared<Parity>(support_.requirement, sites, std::move(rows), links));
  }

  Round& round_;
  const Support& support_;
  Mod2System system_;
  std::vector<int> unknown_;  // For each link of the support; -1 if it is at 1.
  std::vector<Source> sources_;
  std::vector<int> tight_sites_;
  SparseSum coefficients_;
  std::vector<int> scratch_;
};

}  // namespace

void separate_parity(Round& round) { ParitySearch(round).search(); }

}  // namespace kconnect
