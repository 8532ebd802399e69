#include "io/read/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <unordered_map>

#include "io/read/columns.hpp"
#include "io/read/metric_choice.hpp"
#include "io/read/pricing.hpp"
#include "io/read/site_index.hpp"
#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect::reading {
namespace {

// A second graph file may number its nodes in its own way. If its labels are the main file's names, they count.
void prefer_labels(Network& other, const SiteIndex& index) {
  std::unordered_map<std::string, std::string> label_of;
  for (const Site& site : other.sites) {
    if (site.label.empty() || !index.has_name(site.label)) return;
    label_of[site.name] = site.label;
  }
  for (ListedLink& link : other.links) {
    for (End* end : {&link.source, &link.target}) {
      if (const auto found = label_of.find(end->name); found != label_of.end()) end->name = found->second;
    }
  }
}

void resolve_links(const Network& from, SiteIndex& index, Context& context, std::vector<ResolvedLink>& links) {
  std::vector<std::string> loops;
  int first_loop = 0;
  for (const ListedLink& link : from.links) {
    const int source = index.resolve(link.source, from, link.line);
    const int target = index.resolve(link.target, from, link.line);
    if (source != target) {
      links.push_back({{source, target, 0, link.existing}, link.cost, &from, link.line});
      continue;
    }
    if (loops.empty()) first_loop = link.line;
    loops.push_back(index.sites()[source].name);
  }
  if (loops.empty()) return;
  context.warn(from.file, first_loop,
               fmt::format("ignored {}, at {}", counted(loops.size(), "loop"), quote_some(loops)));
}

void resolve_other_file(Network& other, SiteIndex& index, Context& context, std::vector<ResolvedLink>& links) {
  if (other.links.empty() && other.naming != Naming::open) {
    fail(other.file, 0, fmt::format("links were expected, but this {} has none", other.format));
  }
  if (other.links.empty()) context.warn(other.file, 0, "the file lists no links");
  prefer_labels(other, index);
  for (std::size_t i = 0; other.naming == Naming::open && i < other.sites.size(); ++i) {
    index.resolve({other.sites[i].name}, other, other.site_lines[i]);
  }
  resolve_links(other, index, context, links);
}

void mark_built(Network& network) {
  for (ListedLink& link : network.links) link.existing = true;
}

std::vector<ResolvedLink> gather_links(Files& files, SiteIndex& index, Context& context) {
  std::vector<ResolvedLink> links;
  if (context.options.augment) mark_built(files.main);
  resolve_links(files.main, index, context, links);
  if (context.options.complete) links.clear();
  if (files.candidates) {
    const auto dropped = std::erase_if(links, [](const ResolvedLink& link) { return !link.link.existing; });
    if (dropped > 0) {
      context.warn(
          files.main.file, 0,
          fmt::format("--candidates replaces its {}; add --augment if they are built", counted(dropped, "link")));
    }
  }
  for (Network& built : files.existing) {
    mark_built(built);
    resolve_other_file(built, index, context, links);
  }
  if (files.candidates) resolve_other_file(*files.candidates, index, context, links);
  return links;
}

std::string summarise(const Problem& problem, const Network& main, const std::string& costs, bool need_costs) {
  std::string summary = fmt::format("{}: {}", main.format, counted(problem.sites.size(), "site"));
  if (!need_costs) return fmt::format("{}, {}", summary, counted(problem.links.size(), "link"));
  const auto built = static_cast<std::size_t>(
      std::count_if(problem.links.begin(), problem.links.end(), [](const Link& link) { return link.existing; }));
  if (built > 0) summary += ", " + counted(built, "built link");
  if (problem.all_pairs) {
    summary += built > 0 ? ", every other pair a candidate" : ", every pair a candidate";
  } else {
    summary += ", " + counted(problem.links.size() - built, "candidate link");
  }
  if (std::isfinite(problem.max_length)) summary += fmt::format(" up to length {}", problem.max_length);
  if (costs.empty()) return summary;
  return fmt::format("{}; cost: {}, {}", summary, costs, problem.unit.empty() ? "no unit given" : "in " + problem.unit);
}

}  // namespace

Input assemble(Files files, Context& context) {
  const ReadOptions& options = context.options;
  Network& main = files.main;
  require_named_columns(context, main.file);
  SiteIndex index(main, context);
  const std::vector<ResolvedLink> links = gather_links(files, index, context);

  Problem problem;
  problem.sites = std::move(index).finish();
  if (problem.sites.empty()) fail(main.file, 0, fmt::format("this {} has no sites", main.format));
  problem.name = printable(main.title.empty() ? std::filesystem::path(main.file).stem().string() : main.title);
  problem.all_pairs = !files.candidates && (options.complete || options.augment || main.complete || main.links.empty());
  problem.max_length = options.max_length;
  problem.best_effort = options.best_effort;
  const std::string metric = choose_metric(problem, main, context);
  const std::string costs = price_links(problem, links, main, metric, context);
  try {
    validate(problem);
  } catch (const InputError& error) {
    fail(main.file, 0, printable(error.what()));
  }
  std::string summary = summarise(problem, main, costs, options.need_costs);
  return {std::move(problem), std::move(summary), std::move(context.warnings), main.k,
          fmt::format("{}", fmt::join(context.old_reading, " "))};
}

}  // namespace kconnect::reading
