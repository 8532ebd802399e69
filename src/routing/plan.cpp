#include "routing/plan.hpp"

#include <algorithm>
#include <cmath>

namespace kconnect {

Plan::Plan(const LinkGraph& links, const Needs& asked)
    : graph(links), needs(asked), chosen_(links.edge_count(), 0), degree_(links.size(), 0), first_(1, 0) {
  for (int site = 0; site < graph.size(); ++site) first_.push_back(first_.back() + std::ssize(graph.at(site)));
  arcs_.resize(first_.back());
}

std::vector<int> Plan::links() const {
  std::vector<int> chosen;
  for (int link = 0; link < graph.edge_count(); ++link) {
    if (has(link)) chosen.push_back(link);
  }
  return chosen;
}

KeyPath Plan::key_path(int link) const {
  KeyPath path{graph.edge(link).u, graph.edge(link).v, {link}, graph.edge(link).cost};
  for (int* end : {&path.from, &path.to}) {
    for (int last = link; !is_key(*end) && path.from != path.to;) {
      const LinkGraph::Arc next = at(*end)[at(*end)[0].edge == last ? 1 : 0];
      last = path.links.emplace_back(next.edge);
      path.cost += graph.edge(last).cost;
      *end = next.to;
    }
  }
  return path;
}

void Plan::assign(const std::vector<int>& links) {
  std::ranges::fill(chosen_, 0);
  std::ranges::fill(degree_, 0);
  for (const int link : links) add(link);
  keep();
}

void Plan::add(int link) {
  if (has(link)) return;
  flip(link);
  paid_.resize(journal_.size());
  paid_.push_back(graph.edge(link).cost);
  journal_.push_back(link);
}

void Plan::drop(int link) {
  if (!has(link)) return;
  flip(link);
  paid_.resize(journal_.size());
  paid_.push_back(-graph.edge(link).cost);
  journal_.push_back(link);
}

void Plan::drop(const KeyPath& path) {
  for (const int link : path.links) drop(link);
}

void Plan::trim(int site) {
  while (degree_[site] == 1 && needs.need[site] == 0) {
    const LinkGraph::Arc last = at(site)[0];
    drop(last.edge);
    site = last.to;
  }
}

double Plan::change() const {
  double sum = 0;
  double magnitude = 0;
  for (std::size_t entry = 0; entry < journal_.size(); ++entry) {
    sum += paid_[entry];
    magnitude += std::abs(paid_[entry]);
  }
  return std::abs(sum) > 1e-13 * magnitude ? sum : 0;
}

void Plan::undo(std::size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) flip(journal_.back());
}

void Plan::flip(int link) {
  const Edge& edge = graph.edge(link);
  chosen_[link] ^= 1;
  for (const int site : {edge.u, edge.v}) {
    const auto arcs = arcs_.begin() + first_[site];
    if (has(link)) {
      arcs[degree_[site]++] = {edge.other(site), link};
    } else {
      const auto last = arcs + --degree_[site];
      *std::find_if(arcs, last, [&](const LinkGraph::Arc& arc) { return arc.edge == link; }) = *last;
    }
  }
}

}  // namespace kconnect
