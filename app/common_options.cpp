#include "common_options.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

#include "kconnect/error.hpp"
#include "terminal.hpp"

namespace kconnect::cli {
namespace {

void declare_candidate_options(Syntax& syntax, ReadOptions& reading) {
  syntax.flag("--complete", "Ignore INPUT's links: every pair is a candidate", reading.complete);
  syntax.flag("--augment", "INPUT's links are built already; every other pair is a candidate", reading.augment);
  syntax.file("--candidates", "Only these links may be bought", reading.candidates);
  syntax.option("--max-length", "LENGTH", "No new link is longer than this",
                [&](const std::string& text) { reading.max_length = non_negative_number(text); });
}

Take stored_in(std::string& target) {
  return [&](const std::string& text) { target = text; };
}

void declare_repeated(Syntax& syntax, std::string name, std::string value, const std::string& help,
                      std::vector<std::string>& target) {
  const auto append = [&](const std::string& text) { target.push_back(text); };
  syntax.option(std::move(name), std::move(value), help + "; may be repeated", append).repeats = true;
}

void declare_requirement(Syntax& syntax, ReadOptions& reading) {
  syntax.group("Requirement, where sites differ");
  syntax.text("--k-column", "NAME", "Each site's need: 0 for a relay, empty for K", reading.k_column);
  syntax.file("--serve", "Names or points: these sites are served, and all others are relays", reading.serve);
  declare_repeated(syntax, "--supply", "SITE", "Sites must reach a supply, not each other", reading.supply);
  syntax.text("--supply-column", "NAME", "Whether a site is a supply", reading.supply_column);
  declare_repeated(syntax, "--reliable", "SITE", "This site never fails", reading.reliable);
  syntax.text("--reliable-column", "NAME", "Whether a site never fails", reading.reliable_column);
  syntax.flag("--best-effort", "Survive whatever the network of all candidates survives", reading.best_effort);
  syntax.text("--weight-column", "NAME", "The harm of cutting a site off, such as its customers",
              reading.weight_column);
}

void declare_row_options(Syntax& syntax, ReadOptions& reading) {
  syntax.group("Rows and parallel links");
  declare_repeated(syntax, "--where", "COLUMN=VALUE,...", "Read only these rows; != excludes", reading.where);
  syntax.choice("--duplicates", {"parallel", "merge"}, "Rows with the same ends are separate links (default), or one",
                stored_in(reading.duplicates));
  syntax.text("--circuits-column", "NAME", "How many links a row stands for", reading.circuits_column);
  syntax.flag("--reinforce", "With pairs as candidates, so is a second link beside a built one", reading.reinforce);
}

void declare_map_options(Syntax& syntax, ReadOptions& reading) {
  syntax.group("Maps");
  syntax.choice("--join", {"ends", "vertices", "crossings"}, "Where lines meet (default ends)",
                stored_in(reading.join));
  syntax.text("--snap", "DISTANCE", "Join ends and sites to a site or line this near, such as 5m", reading.snap);
  syntax.choice("--line-length", {"route", "straight"}, "How long a drawn line is (default route)",
                stored_in(reading.line_length));
  syntax.text("--crs", "NAME", "The coordinate system of files that name none", reading.crs);
  syntax.text("--layer", "NAME", "Of a file that holds several", reading.layer);
}

void declare_reading_hints(Syntax& syntax, ReadOptions& reading) {
  syntax.group("Reading, where a file is ambiguous");
  syntax.text("--format", "NAME",
              "Of INPUT: csv, matrix, edgelist, json, graphml, gml, epanet, tntp, sndlib, tsplib or stp",
              reading.format);
  syntax.text("--encoding", "NAME", "Of text that does not name its own, such as windows-1250", reading.encoding);
  syntax.text("--delimiter", "CHARACTER", "Between cells; or 'tab' or 'space'", reading.delimiter);
  syntax.text("--decimal", "MARK", "The decimal mark: '.' or ','", reading.decimal);
  syntax.text("--name-column", "NAME", "What links call a site", reading.name_column);
  syntax.text("--label-column", "NAME", "Shown beside a site's name", reading.label_column);
  syntax.text("--x-column", "NAME", "The longitude, or x", reading.x_column);
  syntax.text("--y-column", "NAME", "The latitude, or y", reading.y_column);
  syntax.text("--source-column", "NAME", "One end of a link", reading.source_column);
  syntax.text("--target-column", "NAME", "The other end", reading.target_column);
  syntax.text("--cost-column", "NAME", "A link's cost; 'none' lets --metric price every link", reading.cost_column);
  syntax.text("--existing-column", "NAME", "Whether a link is built already", reading.existing_column);
  syntax.choice("--read-as", {"0.1"}, "Repeat that release's misreadings, so that its certificates fit",
                stored_in(reading.read_as));
}

/// Also where neither exists yet. A path that cannot be resolved equals nothing: its use will say what is wrong.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  const auto resolve = [](const std::filesystem::path& path) {
    std::error_code unresolved;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, unresolved), unresolved);
  };
  return !a.empty() && !b.empty() && !resolve(a).empty() && resolve(a) == resolve(b);
}

}  // namespace

void CommonOptions::declare(Syntax& syntax, Links links) {
  syntax.file("INPUT", "Sites, links or both; '-' is standard input", input).required = true;
  syntax.group("Problem");
  syntax.option("-k", "K",
                links == Links::listed ? "Exit with 1 unless the links survive any K-1 failures"
                                       : fmt::format("Survive any K-1 failures (default {})", Options{}.k),
                [this](const std::string& text) { asked_k = static_cast<int>(whole_number(text, 1)); });
  syntax.choice("--failures", {"node", "link"}, "What fails (default node)",
                [this](const std::string& text) { failures = text == "node" ? Failures::node : Failures::link; });
  syntax.files("--existing", "More built links; may be repeated", reading.existing);
  if (links == Links::candidates) declare_candidate_options(syntax, reading);
  syntax.choice("--metric", {"file", "euclidean", "rounded", "great-circle", "unit"},
                "The cost of a link that has none of its own (default file)", stored_in(reading.metric));
  syntax.group("Output");
  syntax.flag("--json", "Print the result as JSON", json);
  syntax.flag("-q,--quiet", "Log only warnings and errors", quiet);
}

void CommonOptions::declare_details(Syntax& syntax) {
  declare_requirement(syntax, reading);
  declare_row_options(syntax, reading);
  declare_map_options(syntax, reading);
  declare_reading_hints(syntax, reading);
}

void CommonOptions::require_distinct(const std::vector<std::filesystem::path>& outputs) const {
  std::vector<std::filesystem::path> taken = reading.existing;
  taken.insert(taken.end(), {input, reading.candidates, reading.serve});
  for (const auto& output : outputs) {
    for (const auto& other : taken) {
      if (same_file(output, other)) {
        throw InputError(fmt::format("{}: cannot write: this command already uses that file", output.string()));
      }
    }
    taken.push_back(output);
  }
}

Problem CommonOptions::load() {
  Input loaded = read(input, reading);
  if (!quiet) log_line(loaded.summary);
  log_warnings(loaded.warnings);
  implied_k = loaded.k;
  doubts = std::move(loaded.doubts);
  old_reading = std::move(loaded.old_reading);
  return std::move(loaded.problem);
}

void CommonOptions::log_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) log_line("warning: " + warning);
}

}  // namespace kconnect::cli
