// Descent by exchanges in the manner of Lin and Kernighan (1973), for any k.
//
// An exchange starts by selling a link. While a site is short of k links it buys one there, and may sell one at the
// far end, which passes the shortage on. The chain ends where it began, at a site that had links to spare, or by
// leaving a site with one more. It goes on only while its gain, less the prices of the sites that are short, exceeds
// the next link's net cost; with good prices (network.hpp) that leaves very few chains.
//
// Only a finished exchange that pays is tested. A cut that it brings below k must have lost a link, so the design
// holds if and only if k disjoint paths join the ends of each link sold. If the test finds a cut, the chain may go on
// with a link across it, and the cut is remembered (known_cuts.hpp). Sites wait in a queue, and return to it only
// when their links change.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "heuristics/known_cuts.hpp"
#include "heuristics/network.hpp"
#include "heuristics/paths.hpp"
#include "heuristics/tour.hpp"
#include "model/deadline.hpp"

namespace kconnect {

class Descent {
 public:
  Descent(Network& network, Paths& paths);

  /// Takes up the network's design. If it is given as a tour too, it stays a tour.
  void start(Tour* tour = nullptr);

  /// Whether a recent descent ended with the same links at this site.
  [[nodiscard]] bool was_settled(int site) const;
  void note_settled();

  void wake(int site);
  /// Makes exchanges until no site is awake. Those that take long to test come last, and may look at `long_flows`
  /// sites in all.
  void run(std::int64_t long_flows, const Deadline& deadline);
  /// A link that is held is neither bought nor sold by run().
  void hold(int link, bool held);
  /// Flips the links if that leaves a design, whatever it costs, and wakes their ends.
  bool force(const std::vector<int>& links);
  /// Makes the first exchange found that sells this link of the site and loses less than `loss`.
  bool sell_at_a_loss(int site, int link, double loss);

  /// Starts a trial: a series of changes that can be undone.
  void begin_trial();
  /// Undoes the trial if it has made the design dearer.
  void end_trial();

 private:
  // A link to buy, and at either end one to sell, or -1.
  struct Step {
    double promise;
    int buy;
    int sell_here;
    int sell_there;
    int tip;
    int anchor;
  };
  class BestSteps;

  [[nodiscard]] int surplus(int site) const { return network_.surplus(site) + change_[site]; }
  [[nodiscard]] double price_of_loss(int site) const { return surplus(site) > 0 ? 0 : network_.price(site); }
  [[nodiscard]] bool is_spare(int link) const { return !network_.is_bought(link) && held_[link] == 0; }
  void push(int link);
  void pop();

  [[nodiscard]] std::uint32_t signature(int site) const;
  std::vector<int> drain(std::int64_t work_limit, const Deadline& deadline);
  bool improve_at(int site);
  bool sell(int site, int link);
  bool extend(int tip, int anchor, double gain, int depth);
  bool close_with(int link, double gain, int depth);
  bool take(const BestSteps& steps, double gain, int depth);
  bool finish(double gain, int depth);
  bool cross_cut(double gain, int depth);
  bool try_chain();
  void tally(int link, int change);

  Network& network_;
  Paths& paths_;
  KnownCuts cuts_;
  Tour* tour_ = nullptr;
  std::deque<int> queue_;
  std::vector<std::uint8_t> awake_;
  std::vector<std::uint8_t> unfinished_;
  std::vector<std::array<std::uint32_t, 4>> settled_;  ///< Signatures of each site's links, the latest first.

  std::vector<int> chain_;          ///< The links to flip. The network changes only when a chain is tested.
  std::vector<int> change_;         ///< What the chain does to each site's degree.
  std::vector<std::uint8_t> held_;  ///< The chain's own links are held too.
  double loss_ = 0;
  int effort_ = 0;  ///< For each flow.
  bool gave_up_ = false;
  int steps_left_ = 0;
  int crossings_left_ = 0;

  std::vector<int> journal_;
  std::uint64_t fingerprint_ = 0;  ///< Of the journal: 0 when the trial is back where it began.
  int links_before_trial_ = 0;
};

}  // namespace kconnect
