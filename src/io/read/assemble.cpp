#include "io/read/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "io/read/formats/layer_choice.hpp"
#include "io/read/gather.hpp"
#include "io/read/joining/coordinates.hpp"
#include "io/read/joining/join.hpp"
#include "io/read/joining/snap_distance.hpp"
#include "io/read/joining/snap_ends.hpp"
#include "io/read/metric_choice.hpp"
#include "io/read/network/columns.hpp"
#include "io/read/network/end_names.hpp"
#include "io/read/network/site_index.hpp"
#include "io/read/network/where.hpp"
#include "io/read/pricing.hpp"
#include "io/read/repeats.hpp"
#include "io/read/requirement.hpp"
#include "io/read/text/gzip.hpp"
#include "kconnect/error.hpp"
#include "model/instance.hpp"

namespace kconnect::reading {
namespace {

std::string links_in_words(const Problem& problem, std::size_t reinforcements, bool need_costs) {
  if (!need_costs) return counted(problem.links.size(), "link");
  const auto built = static_cast<std::size_t>(std::ranges::count(problem.links, true, &Link::existing));
  std::string words = built > 0 ? counted(built, "built link") + ", " : "";
  if (problem.all_pairs) {
    words += built > 0 && reinforcements == 0 ? "every other pair a candidate" : "every pair a candidate";
  } else {
    words += counted(problem.links.size() - built, "candidate link");
  }
  if (std::isfinite(problem.max_length)) words += fmt::format(" up to length {}", problem.max_length);
  return words;
}

std::string costs_in_words(const Problem& problem, const std::string& costs) {
  if (costs.empty()) return "";
  return fmt::format("; cost: {}, {}", costs, problem.unit.empty() ? "no unit given" : "in " + problem.unit);
}

std::string left_out_in_words(Files& files) {
  std::size_t sites = 0;
  std::size_t links = 0;
  for (const Network* network : files.all()) {
    sites += network->sites_left_out.size();
    links += network->links_left_out;
  }
  if (sites + links == 0) return "";
  return fmt::format("; left out: {} and {}", counted(sites, "site"), counted(links, "link"));
}

std::string old_reading_in_words(const Context& context) {
  if (context.old_reading.empty()) return "";
  return fmt::format("; if release 0.1 wrote it, give {}, since that release read this input differently",
                     fmt::join(context.old_reading, " "));
}

}  // namespace

Input assemble(Files files, Context& context) {
  const ReadOptions& options = context.options;
  Network& main = files.main;
  require_named_columns(context, main.file);
  require_conditions_met(context, main.file);
  require_named_layers(context, main.file);
  const bool has_only_sites = main.links.empty() && !main.only_listed;
  match_other_files(files, context);
  for (Network* network : files.all()) remove_left_out(*network);
  settle_coordinates(files, context);
  main.snap = snap_distance(main, context);
  snap_ends(files, context);

  SiteIndex index(main, context);
  std::vector<ResolvedLink> links = gather_links(files, index, context);
  recognise_degrees(main, index.sites(), links);
  join_lines(index, links, main, context);
  drop_loops(links, index, context);
  apply_requirement(files, index, links, context);

  Problem problem;
  problem.sites = std::move(index).finish();
  if (problem.sites.empty() && !main.from_objects) fail(main.file, 0, fmt::format("this {} has no sites", main.format));
  const bool has_title = !main.title.empty() || main.from_objects;
  problem.name = printable(has_title ? main.title : std::filesystem::path(without_gz(main.file)).stem().string());
  problem.all_pairs = !files.candidates && (options.complete || options.augment || main.complete || has_only_sites);
  problem.max_length = options.max_length;
  problem.best_effort = options.best_effort;
  const std::string metric = choose_metric(problem, main, context);
  if (problem.geographic == (main.coordinates == Coordinates::degrees)) problem.crs = main.crs;
  const std::string costs = price_links(problem, links, main, metric, context);
  settle_duplicates(links, problem, context);
  list_circuits(std::move(links), problem);
  const std::size_t reinforcements = offer_reinforcements(problem, main, context);
  try {
    validate(problem);
  } catch (const InputError& error) {
    fail(main.file, 0, printable(error.what()));
  }
  std::string summary =
      fmt::format("{}: {}{}, {}{}{}", main.format, counted(problem.sites.size(), "site"), requirement_in_words(problem),
                  links_in_words(problem, reinforcements, options.need_costs), costs_in_words(problem, costs),
                  left_out_in_words(files));
  return {
      std::move(problem),       std::move(summary), std::move(context.warnings), main.k, old_reading_in_words(context),
      std::move(context.doubts)};
}

}  // namespace kconnect::reading
