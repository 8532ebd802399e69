#include "io/read/pricing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/read/geo/surface.hpp"
#include "io/read/metric_choice.hpp"
#include "io/read/text/units.hpp"
#include "model/distance.hpp"

namespace kconnect::reading {
namespace {

// Rounded once, and not at every bend.
double route_length(Metric metric, const std::vector<Point>& route) {
  double length = 0;
  for (std::size_t i = 1; i < route.size(); ++i) {
    length += distance(metric == Metric::rounded ? Metric::euclidean : metric, route[i - 1], route[i]);
  }
  return metric == Metric::rounded ? distance(metric, {}, {length, 0}) : length;
}

class Pricer {
 public:
  Pricer(Problem& problem, const Network& main, Context& context)
      : problem_(&problem),
        main_(&main),
        context_(&context),
        metric_applies_(!needs_coordinates(problem.metric) ||
                        std::any_of(problem.sites.begin(), problem.sites.end(),
                                    [](const Site& site) { return site.position.has_value(); })),
        metric_used_(problem.all_pairs) {}

  /// Whether the link stays.
  bool price(ResolvedLink& listed) {
    Link& link = listed.link;
    link.cost = listed.own_cost ? *listed.own_cost : measure(listed, problem_->metric);
    if (link.existing || !context_->options.need_costs) {
      if (std::isinf(link.cost) && !listed.own_cost) link.cost = 0;
      if (listed.own_cost && !context_->options.need_costs) own_costs_ = listed.from;
      return true;
    }
    if (listed.own_cost) {
      own_costs_ = listed.from;
      if (link.cost == 0) note_zero(listed);
    } else {
      metric_used_ = true;
      if (std::isinf(link.cost)) return drop_unpriced(listed);
    }
    return std::isinf(problem_->max_length) || std::isnan(link.cost) || length_of(listed) <= problem_->max_length;
  }

  std::string finish(const std::string& metric_in_words, bool has_links) {
    const bool in_km = problem_->metric == Metric::great_circle || problem_->metric == Metric::geo;
    std::string metric_unit = in_km ? "km" : "";
    if (problem_->metric == Metric::euclidean || problem_->metric == Metric::rounded) {
      metric_unit = unit_of_metres(main_->unit_in_metres);
    }
    if (problem_->metric == Metric::matrix) metric_unit = main_->unit;
    problem_->unit = own_costs_ != nullptr ? own_costs_->unit : metric_unit;
    if (!context_->options.need_costs) return "";
    if (zeros_ > 0) {
      context_->warnings.push_back(
          fmt::format("{} has length 0 and so is free, although its ends lie apart ({} in all); empty the cell to have "
                      "it measured, or give --cost-column none to have all measured",
                      first_zero_, counted(zeros_, "such candidate")));
    }
    if (length_by_cost_) {
      context_->warn(main_->file, 0, "--max-length is compared with the cost of links whose length is not known");
    }
    if (!metric_used_) return own_costs_ != nullptr ? own_costs_->cost_origin : "";
    if (needs_coordinates(problem_->metric)) report_missing_coordinates(has_links);
    warn_of_likely_degrees(*problem_, *main_, *context_);
    if (own_costs_ == nullptr) return metric_in_words;
    context_->warn(own_costs_->file, 0,
                   "some links have a cost and others have none; those cost " + metric_in_words +
                       ", as all do with --cost-column none");
    if (problem_->unit != metric_unit) problem_->unit.clear();
    return fmt::format("{}, else {}", own_costs_->cost_origin, metric_in_words);
  }

 private:
  // Along the route if there is one; +infinity if the metric cannot tell.
  [[nodiscard]] double measure(const ResolvedLink& listed, Metric metric) const {
    if (!needs_coordinates(metric)) return metric_cost(*problem_, listed.link.source, listed.link.target);
    const auto& a = problem_->sites[listed.link.source].position;
    const auto& b = problem_->sites[listed.link.target].position;
    const double straight = a && b ? distance(metric, *a, *b) : std::numeric_limits<double>::infinity();
    const ReadOptions& options = context_->options;
    if (listed.route.size() < (a && b ? 3 : 2) || options.line_length == "straight" || !options.read_as.empty()) {
      return straight;
    }
    if (!listed.link.existing) context_->old_reading.insert("--line-length straight");
    return route_length(metric, listed.route);
  }

  double length_of(const ResolvedLink& listed) {
    if (listed.own_cost && listed.from->cost_is_length && (!listed.from->from_objects || context_->corrects())) {
      return *listed.own_cost;
    }
    const Metric metric = problem_->length_metric.value_or(problem_->metric);
    if (const double length = measure(listed, metric); metric != Metric::unit && std::isfinite(length)) return length;
    if (listed.own_length != unknown_length && context_->corrects()) return listed.own_length;
    length_by_cost_ = true;
    return listed.link.cost;
  }

  // An export writes 0 for a length that nobody entered.
  void note_zero(const ResolvedLink& listed) {
    if (!listed.from->cost_is_length || listed.from->zeros_meant) return;
    const auto& a = problem_->sites[listed.link.source].position;
    const auto& b = problem_->sites[listed.link.target].position;
    if (!a || !b || is_same_place(*a, *b) || zeros_++ > 0) return;
    first_zero_ = located(listed.from->file, listed.line, "the link " + ends_of(listed));
  }

  [[nodiscard]] std::string ends_of(const ResolvedLink& listed) const {
    return quote(problem_->sites[listed.link.source].name) + '-' + quote(problem_->sites[listed.link.target].name);
  }

  bool drop_unpriced(const ResolvedLink& listed) {
    if (!metric_applies_ || problem_->metric == Metric::matrix || main_->from_objects) refuse_unpriced(listed);
    ++unpriced_;
    return false;
  }

  [[noreturn]] void refuse_unpriced(const ResolvedLink& listed) const {
    const bool has_costs = std::any_of(listed.from->links.begin(), listed.from->links.end(),
                                       [](const ListedLink& link) { return link.cost.has_value(); });
    fail(listed.from->file, listed.line,
         fmt::format("the link {} has no cost, and {}{}", ends_of(listed),
                     problem_->metric == Metric::matrix ? "the matrix has none for it"
                                                        : "there are no coordinates to measure it by",
                     has_costs ? "" : "; name the costs with --cost-column, or count links with --metric unit"));
  }

  void report_missing_coordinates(bool has_links) {
    if (!metric_applies_ && (!has_links || main_->from_objects)) {
      fail(main_->file, 0,
           "no site has coordinates, so no link has a cost; name them with --x-column and --y-column, list priced "
           "links with --candidates, or count links with --metric unit");
    }
    std::vector<std::string> names;
    for (const Site& site : problem_->sites) {
      if (!site.position)
        names.push_back(site.label.empty() ? site.name : fmt::format("{} ({})", site.name, site.label));
    }
    if (names.empty()) return;
    std::string advice = metric_applies_ ? "" : "; --candidates or --metric unit can price links without coordinates";
    if (unpriced_ > 0)
      advice =
          fmt::format("; that leaves out {}, which --augment would keep as built", counted(unpriced_, "listed link"));
    constexpr std::size_t most_named = 50;
    context_->warn(main_->file, 0,
                   fmt::format("no new link is priced by distance at {} without coordinates: {}{}",
                               counted(names.size(), "site"), quote_some(names, most_named), advice));
  }

  Problem* problem_;
  const Network* main_;
  Context* context_;
  bool metric_applies_;
  bool metric_used_;
  bool length_by_cost_ = false;
  const Network* own_costs_ = nullptr;  // The file whose candidates have costs of their own.
  std::size_t unpriced_ = 0;
  std::size_t zeros_ = 0;
  std::string first_zero_;
};

}  // namespace

std::string price_links(Problem& problem, std::vector<ResolvedLink>& links, const Network& main,
                        const std::string& metric_in_words, Context& context) {
  Pricer pricer(problem, main, context);
  for (ResolvedLink& link : links) {
    if (!pricer.price(link)) link.circuits = 0;
  }
  std::erase_if(links, [](const ResolvedLink& link) { return link.circuits == 0; });
  return pricer.finish(metric_in_words, !links.empty());
}

}  // namespace kconnect::reading
