#include "campaign/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

std::string link_table(const std::vector<Link>& links) {
  std::string text = "source,target,cost,existing\n";
  for (const Link& link : links) {
    text += fmt::format("{},{},{},{:d}\n", link.source + 1, link.target + 1, link.cost, link.existing);
  }
  return text;
}

/// Sites count from 1, as they must in TSPLIB.
std::string site_table(const Problem& problem, bool with_positions) {
  std::string text = with_positions ? "name,x,y\n" : "name\n";
  for (int number = 1; const Site& site : problem.sites) {
    text += std::to_string(number++);
    if (with_positions) text += site.position ? fmt::format(",{},{}", site.position->x, site.position->y) : ",,";
    text += '\n';
  }
  return text;
}

std::string matrix_table(const Problem& problem) {
  const auto sites = static_cast<int>(problem.sites.size());
  std::string text;
  for (int u = 0; u < sites; ++u) text += fmt::format(",{}", u + 1);
  for (int v = 0; v < sites; ++v) {
    text += fmt::format("\n{}", v + 1);
    for (int u = 0; u < sites; ++u) {
      const auto [low, high] = std::minmax(u, v);
      text += fmt::format(",{}", u == v ? 0 : problem.matrix[high * (high - 1) / 2 + low]);
    }
  }
  return text + '\n';
}

bool any_height(const Problem& problem) {
  return std::any_of(problem.sites.begin(), problem.sites.end(),
                     [](const Site& site) { return site.position && site.position->z != 0; });
}

/// Empty if TSPLIB has no such type.
std::string tsplib_file(const Problem& problem) {
  using Types = std::map<Metric, std::string>;
  const bool in_space = any_height(problem);
  const Types types =
      in_space ? Types{{Metric::rounded, "EUC_3D"}, {Metric::manhattan, "MAN_3D"}, {Metric::maximum, "MAX_3D"}}
               : Types{{Metric::ceiling, "CEIL_2D"},
                       {Metric::manhattan, "MAN_2D"},
                       {Metric::maximum, "MAX_2D"},
                       {Metric::att, "ATT"},
                       {Metric::geo, "GEO"}};
  if (!types.contains(problem.metric)) return "";
  std::string text = fmt::format("TYPE: TSP\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n",
                                 problem.sites.size(), types.at(problem.metric));
  for (int number = 1; const Site& site : problem.sites) {
    if (!site.position) return "";
    text += fmt::format("{} {} {}", number++, site.position->x, site.position->y);
    text += in_space ? fmt::format(" {}\n", site.position->z) : "\n";
  }
  return text;
}

/// Adds the file that prices the pairs, and returns the arguments that read it; nothing if no format can.
std::string add_pairs(const Problem& problem, Reproduction& to) {
  const std::map<Metric, std::string> names{{Metric::euclidean, "euclidean"},
                                            {Metric::rounded, "rounded"},
                                            {Metric::great_circle, "great-circle"},
                                            {Metric::unit, "unit"}};
  const auto is_built = [](const Link& link) { return link.existing; };
  if (!std::all_of(problem.links.begin(), problem.links.end(), is_built)) return "";
  if (problem.length_metric.value_or(Metric::euclidean) != Metric::euclidean) return "";
  if (problem.metric == Metric::matrix) {
    to.files["matrix.csv"] = matrix_table(problem);
    return "matrix.csv --format matrix";
  }
  if (names.contains(problem.metric) && !any_height(problem)) {
    to.files["sites.csv"] = site_table(problem, true);
    return "sites.csv --metric " + names.at(problem.metric);
  }
  const std::string tsplib = tsplib_file(problem);
  if (tsplib.empty()) return "";
  to.files["sites.tsp"] = tsplib;
  return "sites.tsp";
}

/// Adds the problem's files, and returns the arguments that read them.
std::string add_problem(const Problem& problem, Reproduction& to) {
  std::string arguments = problem.all_pairs ? add_pairs(problem, to) : "";
  if (arguments.empty()) {
    if (problem.all_pairs) to.caveats.emplace_back("No file can state these pairs, so they are listed as links.");
    to.files["sites.csv"] = site_table(problem, false);
    to.files["links.csv"] = link_table(testing::every_link(problem));
    return "sites.csv --candidates links.csv";
  }
  if (std::isfinite(problem.max_length)) arguments += fmt::format(" --max-length {}", problem.max_length);
  if (problem.links.empty()) return arguments;
  to.files["built.csv"] = link_table(problem.links);
  return arguments + " --existing built.csv";
}

/// Adds the table of needs, and returns the arguments for the requirement.
std::string add_requirement(const Case& shown, Reproduction& to) {
  std::string arguments = shown.problem.best_effort ? " --best-effort" : "";
  const bool weighted = std::ranges::any_of(shown.problem.sites, [](const Site& site) { return site.weight != 1; });
  std::string needs = weighted ? "name,need,load\n" : "name,need\n";
  for (int number = 1; const Site& site : shown.problem.sites) {
    needs +=
        fmt::format("{},{}{}\n", number, site.need.value_or(shown.k), weighted ? fmt::format(",{}", site.weight) : "");
    if (site.supply) arguments += fmt::format(" --supply {}", number);
    if (site.reliable) arguments += fmt::format(" --reliable {}", number);
    ++number;
  }
  if (!weighted && std::ranges::none_of(shown.problem.sites, [](const Site& site) { return site.need.has_value(); }))
    return arguments;
  to.files["needs.csv"] = needs;
  return arguments + " --serve needs.csv --k-column need" + (weighted ? " --weight-column load" : "");
}

std::string run_arguments(const Options& options) {
  std::string text = fmt::format(" --threads {}", options.threads);
  if (options.seed != 0) text += fmt::format(" --seed {}", options.seed);
  if (options.cuts)
    text += options.cuts->empty() ? " --cuts none" : fmt::format(" --cuts {}", fmt::join(*options.cuts, ","));
  if (!options.reductions) text += " --no-reductions";
  if (options.explain) text += " --explain";
  if (!options.presolve) text += " --no-presolve";
  return text;
}

void add_run(const std::string& problem, const Run& run, Reproduction& to) {
  const std::string proof = run.certified ? " --certificate proof.json" : "";
  std::string solve = "kconnect solve " + problem + run_arguments(run.options) + proof;
  const auto add_solve = [&](const std::string& limit) {
    to.commands.push_back(solve + limit);
    if (run.certified) to.commands.push_back("kconnect verify " + problem + proof);
  };
  if (const std::optional<Stop>& stop = run.stop) {
    to.commands.emplace_back("rm -f search.checkpoint");
    solve += " --checkpoint search.checkpoint";
    if (stop->reports > 0) to.caveats.push_back(fmt::format("The stop came at progress report {}.", stop->reports));
    add_solve(stop->gap > 0 ? fmt::format(" --gap {}", stop->gap)
                            : fmt::format(" --time-limit {}", stop->reports > 0 ? 0 : stop->time_limit));
  }
  add_solve("");
}

}  // namespace

Reproduction::Reproduction(const Case& shown) {
  std::string problem = fmt::format("{} -k {}", add_problem(shown.problem, *this), shown.k);
  if (shown.failures == Failures::link) problem += " --failures link";
  problem += add_requirement(shown, *this);
  for (const Run& run : shown.runs) add_run(problem, run, *this);
}

void Reproduction::write_files(const std::filesystem::path& folder) const {
  std::filesystem::create_directories(folder);
  for (const auto& [name, content] : files) std::ofstream(folder / name) << content;
}

std::string Reproduction::text() const {
  std::string all;
  for (const auto& [name, content] : files) all += fmt::format("--- {}\n{}", name, content);
  all += "---\n";
  for (const std::string& command : commands) all += command + '\n';
  for (const std::string& caveat : caveats) all += "# " + caveat + '\n';
  return all;
}

}  // namespace kconnect::campaign
