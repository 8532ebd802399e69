#include "io/read/repeats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "io/read/geo/surface.hpp"
#include "io/read/network/parallel.hpp"
#include "io/read/text/large_pages.hpp"
#include "model/reinforcement.hpp"

namespace kconnect::reading {
namespace {

std::vector<Group> groups_of(const std::vector<ResolvedLink>& links, const Problem& problem) {
  std::vector<std::pair<int, int>> ends;
  reserve_in_large_pages(ends, links.size());
  for (const ResolvedLink& listed : links) ends.emplace_back(listed.link.source, listed.link.target);
  return parallel_groups(ends, problem.sites.size());
}

void keep_best_of_each(const std::vector<Group>& groups, std::vector<ResolvedLink>& links) {
  const auto rank = [&](std::size_t i) {
    const Link& link = links[i].link;
    return std::tuple(!link.existing, link.existing ? 0 : link.cost, -links[i].circuits);
  };
  for (const Group& group : groups) {
    const std::size_t best = *std::ranges::min_element(group, {}, rank);
    for (const std::size_t i : group) {
      if (i != best) links[i].circuits = 0;
    }
  }
}

// Lines that are drawn apart are two lines, and a graph file has parallel edges on purpose.
bool may_repeat(const ResolvedLink& link, const ResolvedLink& first) {
  if (link.from == first.from && link.from->repeats_meant) return false;
  const std::vector<Point>& route = link.route;
  return route.empty() || first.route.empty() || std::ranges::equal(route, first.route, is_same_place) ||
         std::equal(route.rbegin(), route.rend(), first.route.begin(), first.route.end(), is_same_place);
}

void doubt_repeats(const std::vector<Group>& groups, const std::vector<ResolvedLink>& links, const Problem& problem,
                   Context& context) {
  std::vector<std::pair<int, int>> repeats;
  const ResolvedLink* example = nullptr;
  std::size_t reversed = 0;
  for (const Group& group : groups) {
    const ResolvedLink& first = links[group[0]];
    for (const std::size_t i : group) {
      if (i == group[0] || !may_repeat(links[i], first)) continue;
      if (example == nullptr) example = &links[i];
      repeats.insert(repeats.end(), links[i].circuits, {first.link.source, first.link.target});
      reversed += links[i].link.source == first.link.target ? 1 : 0;
    }
  }
  if (example == nullptr) return;
  const std::string_view choice = "give --duplicates merge if each is one link, or --duplicates parallel";
  if (2 * reversed == links.size()) {
    return context.warn(example->from->file, 0,
                        fmt::format("every link is listed in both directions, and counts as two parallel links against "
                                    "link failures; {}",
                                    choice));
  }
  context.doubts.of_repeats =
      located(example->from->file, example->line,
              fmt::format("the result rests on links that are listed again and count as parallel ones, such as {} to "
                          "{} here ({} in all); {}",
                          quote(problem.sites[example->link.source].name),
                          quote(problem.sites[example->link.target].name), counted(repeats.size(), "repeat"), choice));
  context.doubts.repeats = std::move(repeats);
}

}  // namespace

void settle_duplicates(std::vector<ResolvedLink>& links, const Problem& problem, Context& context) {
  if (context.options.duplicates == "parallel") return;
  const std::vector<Group> groups = groups_of(links, problem);
  context.options.duplicates == "merge" ? keep_best_of_each(groups, links)
                                        : doubt_repeats(groups, links, problem, context);
}

void list_circuits(std::vector<ResolvedLink> links, Problem& problem) {
  reserve_in_large_pages(problem.links, links.size());
  for (ResolvedLink& listed : links) {
    if (listed.circuits > 0 && !listed.route.empty()) {
      listed.link.route = static_cast<int>(problem.routes.size());
      problem.routes.push_back(std::move(listed.route));
    }
    for (int circuit = 0; circuit < listed.circuits; ++circuit) problem.links.push_back(listed.link);
  }
}

std::size_t offer_reinforcements(Problem& problem, const Network& main, Context& context) {
  context.doubts.unreinforced = problem.all_pairs && !context.options.reinforce;
  if (!context.options.reinforce || !context.options.need_costs) return 0;
  if (!problem.all_pairs) {
    context.warn(main.file, 0, "--reinforce is not used, since the candidates are listed; list the second links too");
    return 0;
  }
  const std::vector<Link> offers = reinforcements(problem);
  problem.links.insert(problem.links.end(), offers.begin(), offers.end());
  return offers.size();
}

}  // namespace kconnect::reading
