// Designs for any needs on a sparse graph, by adding and dropping whole paths. The sites of need 2 and more are served
// by augmenting paths (router.hpp), and the others by trees (branches.hpp). A kick drops the key paths around a random
// site, buys what is then missing at blurred prices, sells what that makes needless, and is kept unless it loses.
#pragma once

#include <cstdint>
#include <vector>

#include "routing/branches.hpp"
#include "routing/router.hpp"

namespace kconnect {

class Planner {
 public:
  /// Keeps references to both.
  Planner(const LinkGraph& graph, const Needs& needs, std::uint64_t seed);

  /// A new design, which pays these shares of the links' costs while its rings and then its trees are built. False if
  /// the graph holds none, or the deadline passes first.
  bool build(const std::vector<double>& ring_shares, const std::vector<double>& tree_shares, const Deadline& deadline);
  /// These links must be a design.
  void start_from(const std::vector<int>& links) { plan_.assign(links); }
  void improve(std::int64_t kicks, const Deadline& deadline);
  /// This link alone, and any dead end that it leaves.
  void sell_if_needless(int link);

  [[nodiscard]] std::vector<int> links() const { return plan_.links(); }
  [[nodiscard]] std::vector<char> links_in_trees() const { return branches_.links_in_trees(); }
  /// About the number of arcs looked at so far.
  [[nodiscard]] std::int64_t work() const { return router_.work() + branches_.work() + distances_.work(); }

 private:
  void set_prices(const std::vector<double>& shares);
  void sell_needless(const std::vector<int>& links, const Deadline& deadline);
  void kick(int centre, const Deadline& deadline);
  std::vector<int> clear_around(int centre, int paths);

  Plan plan_;
  Router router_;
  Branches branches_;
  Distances distances_;
  Random random_;
  std::vector<double> prices_;
  bool only_trees_;
};

}  // namespace kconnect
