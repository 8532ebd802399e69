#include "io/read/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace kconnect::reading {
namespace {

// Pairs (earlier, later) of links that join the same sites in opposite directions. No link is in two pairs.
std::vector<std::pair<std::size_t, std::size_t>> opposite_links(const std::vector<ListedLink>& links) {
  const auto arc = [](const End& from, const End& to) { return from.name + '\0' + to.name; };
  std::unordered_map<std::string, std::vector<std::size_t>> unpaired;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (links[i].source.name == links[i].target.name) continue;
    const auto back = unpaired.find(arc(links[i].target, links[i].source));
    if (back == unpaired.end() || back->second.empty()) {
      unpaired[arc(links[i].source, links[i].target)].push_back(i);
    } else {
      pairs.emplace_back(back->second.back(), i);
      back->second.pop_back();
    }
  }
  return pairs;
}

}  // namespace

void merge_opposite_links(Network& network, Context& context) {
  std::vector<ListedLink>& links = network.links;
  std::vector<bool> merged(links.size());
  bool warned = false;
  for (const auto& [earlier, later] : opposite_links(links)) {
    ListedLink& link = links[earlier];
    const ListedLink& back = links[later];
    if (link.cost && back.cost && link.cost != back.cost && !std::exchange(warned, true)) {
      context.warn(network.file, back.line,
                   fmt::format("{} to {} has another cost in each direction; such a link is charged the higher one",
                               quote(link.source.name), quote(link.target.name)));
    }
    link.cost = std::max(link.cost, back.cost);
    link.existing = link.existing || back.existing;
    merged[later] = true;
  }
  std::vector<ListedLink> kept;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (!merged[i]) kept.push_back(std::move(links[i]));
  }
  links = std::move(kept);
}

void warn_if_all_mirrored(const Network& network, Context& context) {
  if (network.links.empty() || 2 * opposite_links(network.links).size() < network.links.size()) return;
  context.warn(network.file, 0,
               "every link is listed in both directions, and counts as two parallel links against link failures; "
               "list it once if it is one");
}

}  // namespace kconnect::reading
