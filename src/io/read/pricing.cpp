#include "io/read/pricing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/read/metric_choice.hpp"
#include "model/distance.hpp"

namespace kconnect::reading {
namespace {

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

  void add(const ResolvedLink& listed) {
    Link link = listed.link;
    const double by_metric = metric_cost(*problem_, link.source, link.target);
    link.cost = listed.own_cost.value_or(by_metric);
    if (link.existing || !context_->options.need_costs) {
      if (std::isinf(link.cost)) link.cost = 0;
      if (listed.own_cost && !context_->options.need_costs) own_costs_ = listed.from;
      return problem_->links.push_back(link);
    }
    if (listed.own_cost) {
      own_costs_ = listed.from;
    } else {
      if (std::isinf(by_metric) && (!metric_applies_ || problem_->metric == Metric::matrix)) refuse_unpriced(listed);
      metric_used_ = true;
    }
    if (std::isinf(link.cost)) {
      ++unpriced_;
    } else if (length_of(listed, by_metric) <= problem_->max_length) {
      problem_->links.push_back(link);
    }
  }

  std::string finish(const std::string& metric_in_words) {
    const bool in_km = problem_->metric == Metric::great_circle || problem_->metric == Metric::geo;
    std::string metric_unit = in_km ? "km" : "";
    if (problem_->metric == Metric::matrix) metric_unit = main_->unit;
    problem_->unit = own_costs_ != nullptr ? own_costs_->unit : metric_unit;
    if (!context_->options.need_costs) return "";
    if (length_by_cost_ && std::isfinite(problem_->max_length)) {
      context_->warn(main_->file, 0, "--max-length is compared with the cost of links whose length is not known");
    }
    if (!metric_used_) return own_costs_ != nullptr ? own_costs_->cost_origin : "";
    if (needs_coordinates(problem_->metric)) report_missing_coordinates();
    warn_of_likely_degrees(*problem_, *main_, *context_);
    if (own_costs_ == nullptr) return metric_in_words;
    context_->warn(own_costs_->file, 0, "some links have a cost and others have none; those cost " + metric_in_words);
    if (problem_->unit != metric_unit) problem_->unit.clear();
    return fmt::format("{}, else {}", own_costs_->cost_origin, metric_in_words);
  }

 private:
  double length_of(const ResolvedLink& listed, double by_metric) {
    if (!listed.own_cost) return by_metric;
    if (listed.from->cost_is_length) return *listed.own_cost;
    if (std::isfinite(by_metric) && problem_->metric != Metric::unit) return by_metric;
    length_by_cost_ = true;
    return *listed.own_cost;
  }

  [[noreturn]] void refuse_unpriced(const ResolvedLink& listed) const {
    const bool has_costs = std::any_of(listed.from->links.begin(), listed.from->links.end(),
                                       [](const ListedLink& link) { return link.cost.has_value(); });
    fail(listed.from->file, listed.line,
         fmt::format("the link from {} to {} has no cost, and {}{}", quote(problem_->sites[listed.link.source].name),
                     quote(problem_->sites[listed.link.target].name),
                     metric_applies_ ? "the matrix has none for it" : "there are no coordinates to measure it by",
                     has_costs ? "" : "; name the costs with --cost-column, or count links with --metric unit"));
  }

  void report_missing_coordinates() {
    if (!metric_applies_ && problem_->links.empty()) {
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
};

}  // namespace

std::string price_links(Problem& problem, const std::vector<ResolvedLink>& links, const Network& main,
                        const std::string& metric_in_words, Context& context) {
  Pricer pricer(problem, main, context);
  for (const ResolvedLink& link : links) pricer.add(link);
  return pricer.finish(metric_in_words);
}

}  // namespace kconnect::reading
