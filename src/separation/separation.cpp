#include "separation/separation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kconnect/error.hpp"
#include "separation/separators.hpp"

namespace kconnect {

namespace {

void run(Count& count, void (*separator)(Round&), Round& round) {
  if (round.over()) return;
  const Timed timed(count);
  separator(round);
}

/// A round of its own, for another thread.
struct Apart {
  explicit Apart(Round& main)
      : deadline(main.deadline), evaluator(main.support.size()), random(main.random()), round{main.support,
                                                                                              main.core,
                                                                                              deadline,
                                                                                              evaluator,
                                                                                              random,
                                                                                              main.wanted} {}

  void hand_over(Round& main, Tally& main_tally) const {
    for (const auto& [row, slack] : round.violated) main.offer(row, slack);
    main_tally += tally;
  }

  Deadline deadline;
  Evaluator evaluator;
  std::mt19937_64 random;
  Round round;
  Tally tally;
};

}  // namespace

Families::Families(const Options& options)
    : reductions(options.reductions), stored(!options.certificate.empty() || !options.checkpoint.empty()) {
  if (!options.cuts) return;
  const auto named = [&](const char* name) { return std::count(options.cuts->begin(), options.cuts->end(), name) > 0; };
  sp = named("sp");
  f = named("f");
  partition = named("partition");
  parity = named("parity");
  for (const std::string& name : *options.cuts) {
    const auto* const last = part_names.begin() + static_cast<int>(Part::theta1);
    if (std::find(part_names.begin(), last, name) != last) continue;
    throw InputError(fmt::format("'{}' is no family of cuts: choose from cut, node, sp, f, partition, parity", name));
  }
}

Separation::Separation(const Instance& instance, Families families, std::uint64_t seed, Tally& tally, Errands* errands)
    : instance_(instance),
      families_(families),
      tally_(tally),
      errands_(errands),
      evaluator_(instance.size()),
      random_(seed) {}

std::vector<Row> Separation::separate(const Support& support, const LinkGraph& core,
                                      const std::vector<RowWithSlack>& in_lp, const Deadline& deadline) {
  // The paper's 200 rows a round; a large problem needs as many in each of its regions.
  Round round{support, core, deadline, evaluator_, random_, std::max(200, support.size() / 2)};
  for (const auto& [row, slack] : in_lp) {
    round.offer(row, std::max(slack, 0.0));
    round.known.insert(row);
  }
  {
    const Timed timed(tally_[Part::pool]);
    pool_.offer_to(round);
    tally_[Part::pool].found += std::ssize(round.violated);
  }

  support.requirement.needs ? separate_for_needs(round) : separate_for_one_k(round);

  fractional_cuts_.clear();
  std::copy_if(round.tight.begin(), round.tight.end(), std::back_inserter(fractional_cuts_),
               [](const RowWithSlack& cut) {
                 return cut.row->family() == Part::cut && cut.slack > 0.1 && !cut.row->members().empty();
               });
  const Timed timed(tally_[Part::pool]);
  std::vector<Row> rows = select_rows(round);
  Tally taken;
  for (const Row& row : rows) {
    pool_.add(row);
    ++taken[row->family()].found;
  }
  tally_ += taken;
  // Parity rows cover much of what these two find, so they keep running only while they find the most.
  if (2 * taken[Part::f].found > std::ssize(rows)) f_ = {};
  if (2 * taken[Part::partition].found > std::ssize(rows)) partition_ = {};
  if (taken[Part::sp].found > 0) sp_ = {};
  return rows;
}

// The sweeps find most violated cuts at a fraction of the flows' cost, but only the flows can say that there is none.
void Separation::separate_for_one_k(Round& round) {
  const bool integral = round.support.integral();
  bool flows_first = false;
  const auto near = [&] {
    if (!integral) run(tally_[Part::cut], sweep, round);
  };
  const auto flows_if_due = [&](Round& at, Tally& tally) {
    const bool plenty = std::ssize(at.violated) >= std::max(200, at.support.size() / 200);
    flows_first = integral ? at.violated.empty() : !plenty && flows_.due();
    if (flows_first) separate_exactly(at, tally);
  };
  if (!integral && round.support.requirement.across() < large_k && help_is_at_hand()) {
    Apart apart(round);
    errands_->side_by_side(
        [&] {
          near();
          separate_beyond_cuts(round);
        },
        [&] {
          separate_by_forest(apart.round, apart.tally);
          flows_if_due(apart.round, apart.tally);
        });
    apart.hand_over(round, tally_);
  } else {
    separate_by_forest(round, tally_);
    near();
    flows_if_due(round, tally_);
    if (!integral || !round.violated.empty()) separate_beyond_cuts(round);
  }
  if (!flows_first && round.violated.empty()) separate_exactly(round, tally_);
}

void Separation::separate_by_forest(Round& round, Tally& tally) {
  if (!all_links_ && !instance_.has_pairs()) all_links_.emplace(instance_.size(), instance_.fixed_and_listed());
  round.all_links = all_links_ ? &*all_links_ : nullptr;
  round.rows_are_stored = families_.stored;
  round.with_partitions = families_.partition;
  run(tally[instance_.requirement().nodes_fail() ? Part::node : Part::cut], separate_along_forest, round);
  run(tally[Part::cut], separate_clusters, round);
}

void Separation::separate_for_needs(Round& round) {
  const Requirement& requirement = round.support.requirement;
  run(tally_[Part::lean], separate_lean_rows, round);
  if (requirement.oriented()) run(tally_[Part::arc], separate_arc_cuts, round);
  if (requirement.oriented() && requirement.k == 1) return;
  run(tally_[requirement.nodes_fail() ? Part::node : Part::cut], separate_need_cuts, round);
  if (!round.support.integral()) separate_by_parity(round);
}

void Separation::separate_exactly(Round& round, Tally& tally) {
  // At k = 2 the forest has had every bridge and every cut node of an integral solution.
  const Requirement& requirement = round.support.requirement;
  if (requirement.k == 2 && (families_.partition || !requirement.nodes_fail()) && round.support.integral()) return;
  const std::ptrdiff_t before = std::ssize(round.violated);
  const auto flows = [&](Round& at, Tally& account) {
    requirement.nodes_fail() ? run(account[Part::node], separate_node_cuts, at)
                             : run(account[Part::cut], separate_cuts, at);
  };
  if (help_is_at_hand()) {
    Apart apart(round);
    apart.random = round.random;
    round.half_of_flows = 0;
    apart.round.half_of_flows = 1;
    errands_->side_by_side([&] { flows(round, tally); }, [&] { flows(apart.round, apart.tally); });
    round.half_of_flows.reset();
    apart.hand_over(round, tally);
    if (apart.deadline.passed()) flows(round, tally);  // It may have seen a flag that has been cleared since.
  } else {
    flows(round, tally);
  }
  // Only the flows find the cuts between large clusters, and those few can be worth more than all the rest.
  const auto between_clusters = [](const RowWithSlack& cut) {
    return cut.slack < -0.3 && std::ssize(cut.row->members()) > longest_sweep;
  };
  if (std::ssize(round.violated) > 2 * before ||
      std::any_of(round.violated.begin() + before, round.violated.end(), between_clusters)) {
    flows_ = {};
  }
}

void Separation::separate_beyond_cuts(Round& round) {
  if (round.over()) return;
  const Requirement& requirement = round.support.requirement;
  const bool partition = families_.partition && requirement.nodes_fail() && partition_.due();
  const bool f = families_.f && f_.due();
  if (f || partition) reduce_support(round);
  if (families_.sp && requirement.across() % 2 == 1 && sp_.due()) run(tally_[Part::sp], separate_sp_partitions, round);
  if (f) run(tally_[Part::f], separate_f_partitions, round);
  if (partition) run(tally_[Part::partition], separate_partitions, round);
  separate_by_parity(round);
}

void Separation::separate_by_parity(Round& round) {
  if (!families_.parity) return;
  round.blurred = &trail_.follow(round.support);
  if (std::ssize(round.violated) < round.wanted) run(tally_[Part::parity], separate_parity, round);
}

void Separation::reduce_support(Round& round) {
  if (!families_.reductions) {
    round.blocks.emplace(round.support.size());
    return;
  }
  std::vector<std::vector<int>> suggested;
  {
    const Timed timed(tally_[Part::theta1]);
    tally_[Part::theta1].found += round.core.edge_count() - round.support.graph.edge_count();
    for (const auto& [row, slack] : round.tight) {
      if (row->family() == Part::cut && !row->members().empty())
        suggested.push_back(row->sites_labelled(first_part_label));
    }
  }
  round.blocks = reduce(round.support, std::move(suggested), tally_);
}

bool Separation::Rest::due() {
  constexpr int longest = 15;
  if (left-- > 0) return false;
  left = length = std::min(2 * length + 1, longest);
  return true;
}

}  // namespace kconnect
