// TSPLIB 95 (Reinelt). The file is first cut into keywords and sections, so that their order does not matter, and
// nothing is allocated for DIMENSION until the data has borne it out.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/tsplib_file.hpp"
#include "io/read/text/number.hpp"

namespace kconnect::reading {
namespace {

struct WeightType {
  std::string_view name;
  Metric metric;
  std::size_t dimensions;
};

constexpr std::array<WeightType, 12> weight_types = {{
    {"euc_2d", Metric::rounded, 2},
    {"euc_3d", Metric::rounded, 3},
    {"man_2d", Metric::manhattan, 2},
    {"man_3d", Metric::manhattan, 3},
    {"max_2d", Metric::maximum, 2},
    {"max_3d", Metric::maximum, 3},
    {"ceil_2d", Metric::ceiling, 2},
    {"att", Metric::att, 2},
    {"geo", Metric::geo, 2},
    {"xray1", Metric::matrix, 3},
    {"xray2", Metric::matrix, 3},
    {"explicit", Metric::matrix, 0},
}};

// These types need limits of their own: the file holds neither XRAY's table nor a line for each site of an HCP.
constexpr std::size_t most_xray_sites = 3000;
constexpr std::size_t most_hcp_sites = 1'000'000;

class TsplibReader {
 public:
  TsplibReader(const Text& text, Context& context)
      : file_(text, context), network_(text, "TSPLIB"), context_(&context) {}

  Network read() && {
    const TsplibPart type = file_.optional("TYPE");
    std::string_view words = type.text;
    const std::string kind = lower(take_word(words));
    if (!kind.empty() && !is_among(kind, "tsp hcp")) {
      refuse(type.line, fmt::format("TYPE is {}, but only the symmetric types TSP and HCP are read", quote(type.text)));
    }
    network_.title = file_.optional("NAME").text;
    read_dimension();
    kind == "hcp" ? read_unweighted() : read_weights();
    read_edges("FIXED_EDGES_SECTION", false);
    network_.complete = !file_.has("EDGE_DATA_SECTION");
    if (!network_.complete)
      read_edges("EDGE_DATA_SECTION", lower(file_.optional("EDGE_DATA_FORMAT").text) == "adj_list");
    network_.naming = Naming::names;
    return std::move(network_);
  }

 private:
  [[noreturn]] void refuse(int line, std::string_view cause) const { fail(network_.file, line, cause); }

  void read_dimension() {
    const TsplibPart dimension = file_.required("DIMENSION");
    const double value = plain_number(dimension.text).value_or(0);
    if (value < 1 || value != std::floor(value)) {
      refuse(dimension.line, fmt::format("DIMENSION is {}, but must be a positive integer", quote(dimension.text)));
    }
    if (value > static_cast<double>(file_.size())) {
      refuse(dimension.line, fmt::format("DIMENSION is {}, but the file is far too short for that", dimension.text));
    }
    n_ = static_cast<std::size_t>(value);
    dimension_line_ = dimension.line;
  }

  void create_sites() {
    for (std::size_t i = network_.sites.size(); i < n_; ++i) network_.add_site({std::to_string(i + 1)}, 0);
  }

  [[nodiscard]] std::size_t site_numbered(std::string_view word, int line) const {
    const double number = plain_number(word).value_or(0);
    if (number < 1 || number > static_cast<double>(n_) || number != std::floor(number)) {
      refuse(line,
             fmt::format("there is no site {}: DIMENSION on line {} allows 1 to {}", quote(word), dimension_line_, n_));
    }
    return static_cast<std::size_t>(number) - 1;
  }

  void read_unweighted() {
    const TsplibPart edges = file_.required("EDGE_DATA_SECTION");
    if (n_ > most_hcp_sites) refuse(edges.line, fmt::format("the type HCP is limited to {} sites", most_hcp_sites));
    create_sites();
    network_.metric = Metric::unit;
  }

  void read_weights() {
    const TsplibPart type = file_.required("EDGE_WEIGHT_TYPE");
    const std::string name = lower(type.text);
    const auto* found = std::find_if(weight_types.begin(), weight_types.end(),
                                     [&](const WeightType& known) { return known.name == name; });
    if (found == weight_types.end()) refuse(type.line, "unknown EDGE_WEIGHT_TYPE " + quote(type.text));
    network_.metric = found->metric;
    network_.metric_name = fmt::format("TSPLIB {}", type.text);
    if (found->dimensions > 0) {
      if (file_.has("EDGE_WEIGHT_SECTION"))
        refuse(type.line, "an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT");
      read_coordinates("NODE_COORD_SECTION", found->dimensions);
      if (found->metric == Metric::matrix) tabulate_xray(name == "xray2", type.line);
      return;
    }
    read_explicit();
    const bool in_space = lower(file_.optional("NODE_COORD_TYPE").text) == "threed_coords";
    if (file_.has("NODE_COORD_SECTION")) {
      read_coordinates("NODE_COORD_SECTION", in_space ? 3 : 2);
    } else if (file_.has("DISPLAY_DATA_SECTION")) {
      read_coordinates("DISPLAY_DATA_SECTION", 2);
      network_.coordinates = Coordinates::pixels;
    }
  }

  void read_coordinates(const std::string& section, std::size_t dimensions) {
    auto [rest, line] = file_.required(section);
    require_site_count(section, {rest, line});
    create_sites();
    for (; !rest.empty(); ++line) {
      std::string_view words = trim(take_line(rest));
      if (words.empty()) continue;
      const std::size_t site = site_numbered(take_word(words), line);
      if (network_.sites[site].position) refuse(line, fmt::format("site {} is listed twice", site + 1));
      std::array<double, 3> at{};
      for (std::size_t i = 0; i < dimensions; ++i)
        at[i] = require_number(take_word(words), "a coordinate", network_.file, line);
      if (!words.empty()) refuse(line, fmt::format("more than a site's number and {} coordinates", dimensions));
      network_.sites[site].position = Point{at[0], at[1], at[2]};
      network_.site_lines[site] = line;
    }
  }

  void require_site_count(const std::string& section, TsplibPart part) const {
    std::size_t count = 0;
    for (; !part.text.empty(); ++part.line) count += trim(take_line(part.text)).empty() ? 0 : 1;
    if (count == n_) return;
    refuse(part.line - (count > 0 ? 1 : 0), fmt::format("{} ends after {}, but DIMENSION on line {} is {}", section,
                                                        counted(count, "site"), dimension_line_, n_));
  }

  // The time that the three motors of a diffractometer take; the first can turn either way round.
  void tabulate_xray(bool with_speeds, int line) {
    if (context_->options.metric != "file") return network_.metric.reset();
    if (n_ > most_xray_sites) refuse(line, fmt::format("the XRAY types are limited to {} sites", most_xray_sites));
    const Point speed = with_speeds ? Point{1.25, 1.5, 1.15} : Point{1, 1, 1};
    for (std::size_t v = 0; v < n_; ++v) {
      for (std::size_t u = 0; u < v; ++u) {
        const Point a = network_.sites[u].position.value_or(Point{});
        const Point b = network_.sites[v].position.value_or(Point{});
        const double turn = std::min(std::abs(a.x - b.x), std::abs(std::abs(a.x - b.x) - 360));
        const double time = std::max({turn / speed.x, std::abs(a.y - b.y) / speed.y, std::abs(a.z - b.z) / speed.z});
        network_.matrix.push_back(std::floor(100 * time + 0.5));
      }
    }
  }

  void read_explicit() {
    const TsplibPart format = file_.required("EDGE_WEIGHT_FORMAT");
    const std::string layout = lower(format.text);
    // The columns of one triangle are the rows of the other.
    const bool full = layout == "full_matrix";
    const bool below = full || is_among(layout, "lower_row lower_diag_row upper_col upper_diag_col");
    const bool above = full || is_among(layout, "upper_row upper_diag_row lower_col lower_diag_col");
    const bool diagonal = full || layout.find("diag") != std::string::npos;
    if (!below && !above) refuse(format.line, "unknown EDGE_WEIGHT_FORMAT " + quote(format.text));

    TsplibWords words(file_.required("EDGE_WEIGHT_SECTION"));
    require_weight_count(words, n_ * (n_ - 1) / 2 * (full ? 2 : 1) + (diagonal ? n_ : 0), format.text);
    create_sites();
    network_.matrix.resize(n_ * (n_ - 1) / 2);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = below ? 0 : i; j < (above ? n_ : i + 1); ++j) {
        if (i == j && !diagonal) continue;
        const std::string_view word = words.take();
        const double weight = require_number(word, "a weight", network_.file, words.line());
        if (i == j) continue;
        double& slot = network_.matrix[matrix_slot(i, j)];
        if (full && j < i && slot != weight) {
          refuse(words.line(), fmt::format("the matrix is not symmetric: {} to {} costs {}, but {} the other way",
                                           i + 1, j + 1, weight, slot));
        }
        slot = weight;
      }
    }
  }

  void require_weight_count(TsplibWords words, std::size_t needed, std::string_view layout) const {
    std::size_t count = 0;
    while (!words.take().empty()) ++count;
    if (count == needed) return;
    refuse(words.line(), fmt::format("EDGE_WEIGHT_SECTION has {}, but {} with DIMENSION {} on line {} needs {}",
                                     counted(count, "weight"), layout, n_, dimension_line_, needed));
  }

  // Pairs, or lists of neighbours that each end in -1; a last -1 ends the section.
  void read_edges(const std::string& section, bool adjacency) {
    if (!file_.has(section)) return;
    const bool built = section == "FIXED_EDGES_SECTION";
    TsplibWords words(file_.required(section));
    const auto next_site = [&]() -> std::optional<std::size_t> {
      const std::string_view word = words.take();
      if (word.empty()) refuse(words.line(), section + " must end with -1");
      return word == "-1" ? std::nullopt : std::optional(site_numbered(word, words.line()));
    };
    while (const auto from = next_site()) {
      auto to = next_site();
      if (!to && !adjacency) refuse(words.line(), "an edge has only one end");
      for (; to; to = adjacency ? next_site() : std::nullopt) {
        // The graph is simple: an edge that is listed again is the same edge.
        if (!edges_.emplace(std::min(*from, *to), std::max(*from, *to)).second) continue;
        network_.links.push_back({{network_.sites[*from].name}, {network_.sites[*to].name}, {}, built, words.line()});
      }
    }
    if (!words.take().empty()) refuse(words.line(), section + " goes on after its -1");
  }

  TsplibFile file_;
  Network network_;
  Context* context_;
  std::size_t n_ = 0;
  int dimension_line_ = 0;
  std::set<std::pair<std::size_t, std::size_t>> edges_;
};

}  // namespace

Network read_tsplib(const Text& text, Context& context) { return TsplibReader(text, context).read(); }

}  // namespace kconnect::reading
