// Runs the separators in the paper's order: cuts, node cuts, SP-partitions, F-partitions; then partitions and parity.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "kconnect/options.hpp"
#include "model/errands.hpp"
#include "model/instance.hpp"
#include "separation/pool.hpp"
#include "separation/trail.hpp"

namespace kconnect {

/// Which of the optional parts of separation to use.
struct Families {
  Families() = default;
  /// Throws InputError for a name that is no family.
  explicit Families(const Options& options);

  bool sp = true;
  bool f = true;
  bool partition = true;
  bool parity = true;
  bool reductions = true;
  bool stored = false;  ///< The rows will be written out, for a proof, a checkpoint or a cluster.
};

class Separation {
 public:
  /// Shares the work with any thread that stands by for `errands`, if that is not null.
  Separation(const Instance& instance, Families families, std::uint64_t seed, Tally& tally, Errands* errands = nullptr);

  /// Rows that `support` violates. If it is integral and none are returned before the deadline, it is a design.
  std::vector<Row> separate(const Support& support, const LinkGraph& core, const std::vector<RowWithSlack>& in_lp,
                            const Deadline& deadline);

  /// For rows that another worker found.
  void remember(const Row& row) { pool_.add(row); }

  /// The cuts of the last round whose value is fractional: sets to branch on.
  [[nodiscard]] const std::vector<RowWithSlack>& fractional_cuts() const { return fractional_cuts_; }

 private:
  /// After each run a separator sits out twice as many rounds as the last time, until a success resets this.
  struct Rest {
    int length = 0;
    int left = 0;

    bool due();
  };

  [[nodiscard]] bool help_is_at_hand() const { return errands_ != nullptr && errands_->anyone_standing_by(); }
  void separate_for_one_k(Round& round);
  void separate_by_forest(Round& round, Tally& tally);
  void separate_for_needs(Round& round);
  void separate_by_parity(Round& round);
  void separate_exactly(Round& round, Tally& tally);
  void separate_beyond_cuts(Round& round);
  void reduce_support(Round& round);

  const Instance& instance_;
  std::optional<LinkGraph> all_links_;
  Families families_;
  Tally& tally_;
  Errands* errands_;
  Evaluator evaluator_;
  std::mt19937_64 random_;
  Pool pool_;
  Trail trail_;
  Rest flows_;
  Rest sp_;
  Rest f_;
  Rest partition_;
  std::vector<RowWithSlack> fractional_cuts_;
};

}  // namespace kconnect
