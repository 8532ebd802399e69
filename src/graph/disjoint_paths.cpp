#include "graph/disjoint_paths.hpp"

#include <algorithm>
#include <numeric>

namespace kconnect::menger {

Network::Network(int sites, const std::vector<Link>& links) : first_(sites + 1) {
  for (const Link& link : links) {
    if (link.source == link.target) continue;
    ++first_[link.source];
    ++first_[link.target];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  steps_.resize(first_.back());
  for (int index = static_cast<int>(links.size()) - 1; index >= 0; --index) {
    const Link& link = links[index];
    if (link.source == link.target) continue;
    steps_[--first_[link.source]] = {link.target, index};
    steps_[--first_[link.target]] = {link.source, index};
  }
}

SitePaths::SitePaths(const Network& network) : network_(network), state_(network.size()) {}

std::optional<std::vector<int>> SitePaths::cut(int source, const std::vector<char>& is_target, int wanted) {
  for (const int site : used_) state_[site].previous = none;
  used_.clear();
  int paths = 0;
  while (paths < wanted && augment(source, is_target)) ++paths;
  if (paths == wanted) return std::nullopt;

  // The sites that the last search entered and could not leave.
  std::vector<char> left(state_.size());
  for (const int site : exits_) left[site] = 1;
  std::vector<int> sites;
  for (int site = 0; site < network_.size(); ++site) {
    if (state_[site].entered_in == search_ && left[site] == 0) sites.push_back(site);
  }
  return sites;
}

// From an entrance there is one way on: to the site's own exit if it is free, else back along the path that uses it.
// So each exit but the source's is reached from one entrance only, and needs no mark of its own.
bool SitePaths::augment(int source, const std::vector<char>& is_target) {
  ++search_;
  exits_.assign(1, source);
  const auto enter = [&](int from, int site) {
    State& state = state_[site];
    if (state.entered_in == search_) return false;
    state.entered_in = search_;
    state.entered_from = from;
    if (state.previous == none && is_target[site] != 0) return true;
    const int next = state.previous == none ? site : state.previous;
    if (next != source) {
      state_[next].left_through = site;
      exits_.push_back(next);
    }
    return false;
  };
  for (std::size_t head = 0; head < exits_.size(); ++head) {
    const int from = exits_[head];
    if (state_[from].previous != none) enter(from, from);
    for (const Network::Step& step : network_.steps(from)) {
      if (enter(from, step.to)) {
        reroute(source, step.to);
        return true;
      }
    }
  }
  return false;
}

void SitePaths::reroute(int source, int target) {
  for (int site = target;;) {
    const int from = state_[site].entered_from;
    state_[site].previous = from == site ? none : from;  // Going backwards through a site frees it.
    used_.push_back(site);
    if (from == source) return;
    site = state_[from].left_through;
  }
}

LinkPaths::LinkPaths(const Network& network, std::size_t links)
    : network_(network), state_(network.size()), towards_(links, none) {}

std::optional<std::vector<int>> LinkPaths::cut(int source, const std::vector<char>& is_target, int wanted) {
  for (const int link : used_) towards_[link] = none;
  used_.clear();
  int paths = 0;
  while (paths < wanted && augment(source, is_target)) ++paths;
  if (paths == wanted) return std::nullopt;

  // The links out of what the last search reached.
  std::vector<int> links;
  for (const int site : reached_) {
    for (const Network::Step& step : network_.steps(site)) {
      if (state_[step.to].reached_in != search_) links.push_back(step.link);
    }
  }
  std::sort(links.begin(), links.end());
  return links;
}

bool LinkPaths::augment(int source, const std::vector<char>& is_target) {
  state_[source].reached_in = ++search_;
  reached_.assign(1, source);
  for (std::size_t head = 0; head < reached_.size(); ++head) {
    const int from = reached_[head];
    for (const Network::Step& step : network_.steps(from)) {
      if (state_[step.to].reached_in == search_ || towards_[step.link] == step.to) continue;
      state_[step.to] = {search_, {from, step.link}};
      if (is_target[step.to] != 0) {
        reroute(source, step.to);
        return true;
      }
      reached_.push_back(step.to);
    }
  }
  return false;
}

void LinkPaths::reroute(int source, int target) {
  for (int site = target; site != source; site = state_[site].back.to) {
    const int link = state_[site].back.link;
    towards_[link] = towards_[link] == none ? site : none;  // Two paths in opposite directions cancel.
    used_.push_back(link);
  }
}

}  // namespace kconnect::menger
