#include "io/read/joining/loose_ends.hpp"

#include "io/read/joining/short_ways.hpp"

namespace kconnect::reading {

std::vector<Cut> near_lines(const std::vector<ResolvedLink>& links, const std::vector<Site>& sites,
                            const std::function<bool(int site)>& loose, double limit, Surface surface) {
  ShortWays ways(sites.size(), limit);
  std::vector<bool> named(sites.size());
  for (const ResolvedLink& line : links) {
    if (!line.route.empty()) ways.add(line.link.source, line.link.target, surface.length(line.route));
    if (!line.by_place) named[line.link.source] = named[line.link.target] = true;
  }
  const SegmentIndex index(links, surface);
  std::vector<Cut> cuts;
  for (int site = 0; site < std::ssize(sites); ++site) {
    const auto& position = sites[site].position;
    if (!position || !loose(site)) continue;
    ways.start_at(site);
    const auto places = index.nearest(*position, limit, [&](int link) {
      const ResolvedLink& line = links[link];
      return (line.by_place || !named[site]) && !ways.reaches(line.link.source) && !ways.reaches(line.link.target);
    });
    if (places.empty()) continue;
    for (const LinePlace& place : places) cuts.push_back({place, site});
    const ResolvedLink& line = links[places[0].link];
    ways.add(site, line.link.source, surface.distance(*position, line.route.front()));
    ways.add(site, line.link.target, surface.distance(*position, line.route.back()));
  }
  return cuts;
}

}  // namespace kconnect::reading
