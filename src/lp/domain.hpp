// The links that one worker knows, with their bounds everywhere and in the subproblem at hand. At first these are a
// sparse core, and all other candidates are free. Once reduced costs have ruled out all but a few, the domain lists
// them all and is `complete`: every link that it lacks is fixed at 0.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "graph/link_graph.hpp"
#include "model/instance.hpp"

namespace kconnect {

enum class Choice : std::uint8_t { free, out, in };

/// What reduced costs have settled for a subtree.
struct Fixings {
  std::vector<EdgeId> out;
  std::vector<EdgeId> in;
  std::vector<int> exact_degree;  ///< Sites that have exactly k links.

  [[nodiscard]] std::size_t size() const { return out.size() + in.size() + exact_degree.size(); }
};

class Domain {
 public:
  explicit Domain(const Instance& instance);

  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] int size() const { return static_cast<int>(links_.size()); }
  [[nodiscard]] const Edge& link(int index) const { return links_[index]; }
  [[nodiscard]] const LinkGraph& graph();
  /// The link's index, or -1.
  [[nodiscard]] int find(EdgeId id) const;
  /// The link's index. A new link is added, unless the domain is complete: then -1.
  int include(const Edge& link);

  [[nodiscard]] Choice choice(int index) const { return local_[index]; }
  [[nodiscard]] bool in_everywhere(int index) const { return global_[index] == Choice::in; }
  [[nodiscard]] bool exact_degree(int site) const { return local_exact_[site] != 0; }
  [[nodiscard]] bool exact_degree_everywhere(int site) const { return global_exact_[site] != 0; }

  void leave_subproblem();
  /// Each returns false if that contradicts what is settled already.
  bool choose(const Edge& link, Choice choice);
  bool apply(const Fixings& fixings);

  /// Makes the present choices hold everywhere, with `others` as the only further free links. Indices change.
  void settle_everywhere(const std::vector<Edge>& others);

 private:
  bool choose(int index, Choice choice);
  void append(const Edge& link, Choice choice);

  std::vector<Edge> links_;
  std::vector<Choice> global_;
  std::vector<Choice> local_;
  std::vector<char> global_exact_;
  std::vector<char> local_exact_;
  std::unordered_map<EdgeId, int> index_;
  LinkGraph graph_;
  bool graph_stale_ = true;
  bool complete_ = false;
};

}  // namespace kconnect
