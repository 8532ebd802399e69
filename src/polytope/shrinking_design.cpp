#include "polytope/shrinking_design.hpp"

namespace kconnect::polyhedral {
namespace {

constexpr int not_reached = -1;

}  // namespace

ShrinkingDesign::ShrinkingDesign(int sites, const std::vector<Link>& links, const Requirement& requirement)
    : requirement_(requirement), first_link_arc_(2 * sites), leaving_(2 * sites), arrival_(2 * sites, not_reached) {
  const auto connect = [&](int from, int to, int capacity) {
    for (const int vertex : {from, to}) {
      leaving_[vertex].push_back(static_cast<int>(end_.size()));
      end_.push_back(from + to - vertex);
      capacity_.push_back(vertex == from ? capacity : 0);
    }
  };
  const int through_a_site = requirement.nodes_fail() ? 1 : static_cast<int>(links.size());
  for (int site = 0; site < sites; ++site) connect(2 * site, 2 * site + 1, through_a_site);
  for (const Link& link : links) {
    connect(2 * link.source + 1, 2 * link.target, 1);
    connect(2 * link.target + 1, 2 * link.source, 1);
  }
}

void ShrinkingDesign::set(int link, bool present) {
  capacity_[forward_arc(link)] = capacity_[forward_arc(link) + 2] = present ? 1 : 0;
}

bool ShrinkingDesign::can_spare(int link, int extra) {
  const int from = end_[forward_arc(link) + 1];
  const int to = end_[forward_arc(link)];
  stand_ins_.clear();
  set(link, false);
  int missing = requirement_.k + extra;
  if (requirement_.nodes_fail() && has_twin(from, to)) {
    missing = extra;  // A twin is no path to spare: the caller has to look closer.
  } else {
    while (missing > 0 && find_path(from, to)) --missing;
  }
  for (const int arc : carrying_) {
    ++capacity_[arc];
    --capacity_[arc ^ 1];
    if (arc >= first_link_arc_) stand_ins_.push_back(link_of(arc));
  }
  carrying_.clear();
  set(link, true);
  return missing == 0;
}

bool ShrinkingDesign::has_twin(int from, int to) {
  for (const int arc : leaving_[from]) {
    if (end_[arc] == to && capacity_[arc] > 0) stand_ins_.push_back(link_of(arc));
  }
  return !stand_ins_.empty();
}

bool ShrinkingDesign::find_path(int from, int to) {
  reached_.assign(1, from);
  arrival_[from] = 0;
  for (std::size_t scanned = 0; scanned < reached_.size() && arrival_[to] == not_reached; ++scanned) {
    for (const int arc : leaving_[reached_[scanned]]) {
      if (capacity_[arc] == 0 || arrival_[end_[arc]] != not_reached) continue;
      arrival_[end_[arc]] = arc;
      reached_.push_back(end_[arc]);
    }
  }
  const bool found = arrival_[to] != not_reached;
  for (int vertex = to; found && vertex != from; vertex = end_[arrival_[vertex] ^ 1]) {
    --capacity_[arrival_[vertex]];
    ++capacity_[arrival_[vertex] ^ 1];
    carrying_.push_back(arrival_[vertex]);
  }
  for (const int vertex : reached_) arrival_[vertex] = not_reached;
  return found;
}

}  // namespace kconnect::polyhedral
