#include "io/read/joining/join.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/joining/coordinates.hpp"
#include "io/read/joining/loose_ends.hpp"
#include "io/read/joining/meetings.hpp"

namespace kconnect::reading {
namespace {

constexpr double near_miss_metres = 5;

class LineJoiner {
 public:
  LineJoiner(SiteIndex& index, std::vector<ResolvedLink>& links, const Network& main, Context& context)
      : index_(&index), links_(&links), main_(&main), context_(&context), surface_(surface_of(main, context.options)) {}

  void run() {
    tidy_routes();
    const std::string& join = context_->options.join;
    const bool any_by_place = std::ranges::any_of(*links_, &ResolvedLink::by_place);
    if (is_among(join, "vertices crossings")) {
      join_at(shared_vertices(*links_, sites(), [](const ResolvedLink&) { return true; }));
    } else if (any_by_place) {
      note_passed_vertices();
    }
    if (join == "crossings") join_at(crossings(*links_, surface_, main_->file));
    if (main_->snap) {
      const auto is_loose = [this](int site) { return !is_met(site); };
      split_links(*links_, near_lines(*links_, sites(), is_loose, *main_->snap, surface_), surface_);
      if (main_->naming != Naming::open && join.empty()) warn_of_new_dead_ends();
    } else if (any_by_place) {
      warn_of_near_misses();
    }
  }

 private:
  [[nodiscard]] const std::vector<Site>& sites() const { return index_->sites(); }
  [[nodiscard]] bool is_met(int site) const { return site < std::ssize(met_) && met_[site]; }

  void mark_met(int site) {
    met_.resize(sites().size());
    met_[site] = true;
  }

  [[nodiscard]] std::vector<int> degrees() const {
    std::vector<int> counts(sites().size());
    for (const ResolvedLink& line : *links_) {
      ++counts[line.link.source];
      ++counts[line.link.target];
    }
    return counts;
  }

  void warn_at(const ResolvedLink& line, std::string_view cause) { context_->warn(line.from->file, line.line, cause); }

  // Whether the route of a line that names its ends is anywhere near them.
  bool turn_to_source(ResolvedLink& line) const {
    const auto& source = sites()[line.link.source].position;
    const auto& target = sites()[line.link.target].position;
    const auto gaps = [&](const Point& first, const Point& last) {
      return (source ? surface_.distance(*source, first) : 0) + (target ? surface_.distance(*target, last) : 0);
    };
    Path& route = line.route;
    if (gaps(route.back(), route.front()) < gaps(route.front(), route.back())) std::ranges::reverse(route);
    if (!source || !target) return true;
    constexpr double far = 10;
    return gaps(route.front(), route.back()) <= far * (surface_.distance(*source, *target) + surface_.length(route));
  }

  void tidy_routes() {
    std::vector<const ResolvedLink*> astray;
    for (ResolvedLink& line : *links_) {
      Path& route = line.route;
      if (route.empty()) continue;
      route.erase(std::unique(route.begin(), route.end(), is_same_place), route.end());
      if (route.size() == 1) route.push_back(route.front());
      if (line.by_place || turn_to_source(line)) continue;
      route.clear();
      if (!line.own_cost && !line.link.existing && context_->options.need_costs) astray.push_back(&line);
    }
    if (astray.empty() || !context_->options.line_length.empty()) return;
    warn_at(*astray[0],
            fmt::format("the line lies far from the sites that it names, so it is measured straight between "
                        "them ({} in all); if it is in another coordinate system, give --crs",
                        counted(astray.size(), "such line")));
  }

  void join_at(const std::vector<Meeting>& meetings) {
    std::vector<Cut> cuts;
    for (const Meeting& meeting : meetings) {
      const int site = meeting.site >= 0 ? meeting.site : index_->junction_at(meeting.point);
      mark_met(site);
      for (const LinePlace& place : meeting.passing) cuts.push_back({place, site});
    }
    split_links(*links_, std::move(cuts), surface_);
  }

  void note_passed_vertices() {
    if (main_->snap && !context_->options.join.empty()) return;
    std::vector<Meeting> meetings = shared_vertices(*links_, sites(), &ResolvedLink::by_place);
    if (main_->snap) std::erase_if(meetings, [](const Meeting& meeting) { return meeting.site >= 0; });
    for (const Meeting& meeting : meetings) {
      if (meeting.site >= 0) mark_met(meeting.site);
    }
    if (meetings.empty() || !context_->options.join.empty()) return;
    const Meeting& first =
        *std::ranges::min_element(meetings, {}, [](const Meeting& at) { return at.passing[0].link; });
    const bool at_site = first.site >= 0 && !index_->is_junction(first.site);
    warn_at((*links_)[first.passing[0].link],
            fmt::format("the line passes {} but links only its two ends ({} in all); --join vertices joins lines at "
                        "every shared vertex, and --join ends confirms this reading",
                        at_site ? quote(sites()[first.site].name)
                                : fmt::format("a vertex of a line at {} {}", first.point.x, first.point.y),
                        counted(meetings.size(), "such place")));
  }

  void warn_of_near_misses() {
    const double unit = surface_.globe ? 1 : main_->unit_in_metres;
    const std::vector<int> counts = degrees();
    const auto is_loose = [&](int site) {
      return !is_met(site) && counts[site] <= (index_->is_junction(site) ? 1 : 0);
    };
    std::vector<Cut> misses =
        near_lines(*links_, sites(), is_loose, unit > 0 ? near_miss_metres / unit : place_tolerance, surface_);
    const auto same_site = [](const Cut& a, const Cut& b) { return a.site == b.site; };
    misses.erase(std::unique(misses.begin(), misses.end(), same_site), misses.end());
    if (misses.empty()) return;
    const int site = misses[0].site;
    warn_at((*links_)[misses[0].place.link],
            fmt::format("the {} {} lies {} this line but is not joined to it ({} in all); --snap {} joins them, and "
                        "--snap 0 only those that touch",
                        index_->is_junction(site) ? "loose end" : "site", quote(sites()[site].name),
                        unit > 0 ? fmt::format("within {} m of", near_miss_metres) : "on",
                        counted(misses.size(), "such place"),
                        unit > 0 ? fmt::format("{}m", near_miss_metres) : fmt::format("{}", place_tolerance)));
  }

  // In a file that lists its sites, they may be ends that missed theirs.
  void warn_of_new_dead_ends() {
    const std::vector<int> counts = degrees();
    std::vector<std::string> names;
    for (int site = 0; site < std::ssize(counts); ++site) {
      if (counts[site] == 1 && index_->is_junction(site)) names.push_back(sites()[site].name);
    }
    if (names.empty()) return;
    context_->warn(
        main_->file, 0,
        fmt::format("{} found nothing within --snap {}, and each is a new site: {}", counted(names.size(), "line end"),
                    printable(context_->options.snap), quote_some(names, 3)));
  }

  SiteIndex* index_;
  std::vector<ResolvedLink>* links_;
  const Network* main_;
  Context* context_;
  Surface surface_;
  std::vector<bool> met_;  // The sites at which a line passes.
};

}  // namespace

void join_lines(SiteIndex& index, std::vector<ResolvedLink>& links, const Network& main, Context& context) {
  if (std::ranges::all_of(links, [](const ResolvedLink& line) { return line.route.empty(); })) return;
  LineJoiner(index, links, main, context).run();
}

}  // namespace kconnect::reading
