#include "io/read/network/features.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/read/geo/paths.hpp"
#include "io/read/network/end_names.hpp"
#include "io/read/network/lines.hpp"

namespace kconnect::reading {
namespace {

using Indices = std::vector<std::size_t>;

class FeatureReader {
 public:
  FeatureReader(const Records& records, Features features, Network& network, Context& context)
      : records_(&records), features_(std::move(features)), network_(&network), context_(&context) {
    features_.ids.resize(records.size());
  }

  void read() {
    sort_by_shape();
    take_undrawn_lines();
    const Records lines = records_->subset(lines_);
    const RecordReader line_reader(lines, *network_, *context_);
    line_reader.read_links();
    take_unplaced_sites();
    read_sites(records_->subset(points_));
    if (!line_reader.is_named(Field::source)) forget_foreign_names(line_reader.find(Field::source));

    std::vector<Shape> shapes;
    for (const std::size_t line : lines_) shapes.push_back(std::move(features_.shapes[line]));
    give_routes(std::move(shapes), *network_, *context_);
    network_->naming = network_->sites.empty() ? Naming::open : Naming::names;
    if (network_->sites.empty()) place_sites(line_reader.is_named(Field::source));
  }

 private:
  void warn_of_ignored(const Indices& ignored, std::string_view what) const {
    if (ignored.empty()) return;
    context_->warn(network_->file, records_->line(ignored[0]),
                   fmt::format("ignored what {}: {}", what, counted(ignored.size(), "feature")));
  }

  void sort_by_shape() {
    Indices areas;
    for (std::size_t i = 0; i < records_->size(); ++i) {
      Shape& shape = features_.shapes[i];
      if (context_->role == Role::served && !shape.outline.empty()) shape = {{centre_of(shape.outline)}};
      (!shape.lines.empty() ? lines_ : shape.area ? areas : shape.empty() ? blanks_ : points_).push_back(i);
      if (shape.lines.empty() && !shape.area && shape.points.size() > 1) {
        fail(network_->file, records_->line(i), "a MultiPoint is not one site; split it into points");
      }
    }
    has_drawn_lines_ = !lines_.empty();
    warn_of_ignored(areas, "is neither a point nor a line");
  }

  // Moves the blank features that pass the test, which takes their position among the blanks.
  template <class Test>
  void move_blanks(Indices& into, Test test) {
    Indices left;
    for (std::size_t i = 0; i < blanks_.size(); ++i) (test(i) ? into : left).push_back(blanks_[i]);
    std::ranges::sort(into);
    blanks_ = std::move(left);
  }

  [[nodiscard]] std::vector<std::string_view> of_blanks(Field field) const {
    Context quiet{context_->options};
    const Records blanks = records_->subset(blanks_);
    return RecordReader(blanks, *network_, quiet).values(field);
  }

  void take_undrawn_lines() {
    const auto sources = of_blanks(Field::source);
    const auto targets = of_blanks(Field::target);
    move_blanks(lines_, [&](std::size_t i) { return !sources[i].empty() && !targets[i].empty(); });
  }

  // A feature without geometry may be a site that has no place yet, or a line that has no route yet.
  void take_unplaced_sites() {
    if (blanks_.empty()) return;
    const auto names = of_blanks(Field::name);
    const EndNames ends = named_ends(*network_);
    const bool has_points = !points_.empty();
    const auto is_end = [&](std::size_t i) {
      return ends.contains(names[i]) || ends.contains(features_.ids[blanks_[i]]);
    };
    bool lists_sites = has_points;
    for (std::size_t i = 0; i < blanks_.size(); ++i) lists_sites = lists_sites || is_end(i);
    move_blanks(points_, [&](std::size_t i) {
      const bool has_name = !names[i].empty() || !features_.ids[blanks_[i]].empty();
      return !has_drawn_lines_ || (lists_sites && has_name) || !context_->corrects();
    });
    warn_of_ignored(blanks_, "has no geometry");
  }

  // Named by a property, else by the feature's id, else by number.
  void read_sites(const Records& records) {
    for (const std::size_t point : points_) {
      const std::string& id = features_.ids[point];
      const std::vector<Point>& place = features_.shapes[point].points;
      if (!id.empty()) network_->aliases.emplace_back(id, static_cast<int>(network_->sites.size()));
      network_->add_site({id.empty() ? std::to_string(network_->sites.size() + 1) : id, "",
                          place.empty() ? std::nullopt : std::optional(place[0])},
                         records_->line(point));
    }
    const RecordReader reader(records, *network_, *context_);
    reader.read_names();
    reader.read_labels();
    if (reader.is_named(Field::name)) return;
    note_keys(records, *network_);
    name_sites_by_key(named_ends(*network_), *network_);
  }

  // If the lines name none of the points, their "from" and "to" mean something else, and the drawing counts.
  void forget_foreign_names(const std::optional<Column>& source) {
    const auto is_drawn = [&](std::size_t line) { return !features_.shapes[line].lines.empty(); };
    if (!source || !std::ranges::all_of(lines_, is_drawn)) return;
    const bool foreign = !network_->sites.empty() && known_ends(named_ends(*network_), *network_) == 0;
    if (!foreign && (!is_newly_known_source(*source) || context_->corrects())) return;
    for (ListedLink& link : network_->links) link.source.name = link.target.name = "";
  }

  // OpenStreetMap's tags "source" and "destination" look like ends, but only a few streets have both.
  void place_sites(bool names_meant) {
    const auto is_named = [](const ListedLink& link) { return !link.source.name.empty(); };
    const auto named = static_cast<std::size_t>(std::ranges::count_if(network_->links, is_named));
    if (named == 0 || !context_->corrects()) return;
    const std::optional<Disagreement> fault = place_sites_by_lines(features_.ends, *network_);
    if (!fault) return names_meant ? void() : warn_if_names_part_lines(named);
    if (!names_meant && 2 * named < network_->links.size() && go_by_drawing(*network_)) return;
    context_->warn(network_->file, fault->line,
                   "the lines disagree on where " + quote(fault->site) +
                       " lies, so they give no site a place; --source-column none joins them where they end");
  }

  // Two buses may share a place. But where names part lines as often as they join them, they may be dates or streets.
  void warn_if_names_part_lines(std::size_t named_lines) const {
    const std::vector<Site>& sites = network_->sites;
    std::map<std::pair<double, double>, std::size_t> first_at;
    std::vector<std::pair<std::size_t, std::size_t>> parted;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      const auto& at = sites[i].position;
      const std::size_t first = at ? first_at.try_emplace({at->x, at->y}, i).first->second : i;
      if (first != i) parted.emplace_back(first, i);
    }
    if (parted.empty() || parted.size() + sites.size() < 2 * named_lines) return;
    const auto [first, second] = parted[0];
    context_->warn(
        network_->file, network_->site_lines[second],
        fmt::format("lines that end at one place call it {} and {}, and so do not meet ({} in all); "
                    "--source-column none joins them where they end",
                    quote(sites[first].name), quote(sites[second].name), counted(parted.size(), "such end")));
  }

  const Records* records_;
  Features features_;
  Network* network_;
  Context* context_;
  Indices points_;
  Indices lines_;
  Indices blanks_;
  bool has_drawn_lines_ = false;
};

}  // namespace

void read_features(const Records& records, Features features, Network& network, Context& context) {
  FeatureReader(records, std::move(features), network, context).read();
}

}  // namespace kconnect::reading
