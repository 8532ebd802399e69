#include "lp/domain.hpp"

#include <utility>

namespace kconnect {

Domain::Domain(const Instance& instance) : global_exact_(instance.size(), 0), local_exact_(global_exact_) {
  for (const Edge& link : instance.fixed()) append(link, Choice::in);
}

const LinkGraph& Domain::graph() {
  if (std::exchange(graph_stale_, false)) graph_ = LinkGraph(static_cast<int>(local_exact_.size()), links_);
  return graph_;
}

int Domain::find(EdgeId id) const {
  const auto found = index_.find(id);
  return found == index_.end() ? -1 : found->second;
}

int Domain::include(const Edge& link) {
  if (const int index = find(link.id); index >= 0 || complete_) return index;
  append(link, Choice::free);
  return size() - 1;
}

void Domain::append(const Edge& link, Choice choice) {
  index_.emplace(link.id, size());
  links_.push_back(link);
  global_.push_back(choice);
  local_.push_back(choice);
  graph_stale_ = true;
}

void Domain::leave_subproblem() {
  local_ = global_;
  local_exact_ = global_exact_;
}

bool Domain::choose(const Edge& link, Choice choice) { return choose(include(link), choice); }

bool Domain::choose(int index, Choice choice) {
  if (index < 0) return choice == Choice::out;
  if (local_[index] == Choice::free) local_[index] = choice;
  return local_[index] == choice;
}

bool Domain::apply(const Fixings& fixings) {
  bool consistent = true;
  for (const EdgeId id : fixings.out) consistent = choose(find(id), Choice::out) && consistent;
  for (const EdgeId id : fixings.in) {
    // Another worker found these. A link that this one has not met yet is free, and may stay so.
    if (const int index = find(id); index >= 0 || complete_) consistent = choose(index, Choice::in) && consistent;
  }
  for (const int site : fixings.exact_degree) local_exact_[site] = 1;
  return consistent;
}

void Domain::settle_everywhere(const std::vector<Edge>& others) {
  const std::vector<Edge> links = std::exchange(links_, {});
  const std::vector<Choice> choices = std::exchange(local_, {});
  global_.clear();
  index_.clear();
  graph_stale_ = true;
  for (std::size_t index = 0; index < links.size(); ++index) {
    if (choices[index] != Choice::out) append(links[index], choices[index]);
  }
  for (const Edge& link : others) append(link, Choice::free);
  global_exact_ = local_exact_;
  complete_ = true;
}

}  // namespace kconnect
