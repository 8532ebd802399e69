#include "solve_command.hpp"

#include <algorithm>
#include <limits>
#include <sstream>

#include "common_options.hpp"
#include "kconnect/error.hpp"
#include "kconnect/solve.hpp"
#include "model/atomic_file.hpp"
#include "model/deadline.hpp"
#include "output_files.hpp"
#include "progress_log.hpp"
#include "solve_summary.hpp"
#include "stop_signals.hpp"
#include "terminal.hpp"

namespace kconnect::cli {
namespace {

constexpr int most_threads = 1024;

/// solve() knows which names there are.
std::optional<std::vector<std::string>> cut_families(const std::string& list) {
  if (list == "all") return std::nullopt;
  std::vector<std::string> names;
  std::istringstream rest(list == "none" ? "" : list);
  for (std::string name; std::getline(rest >> std::ws, name, ',');) names.push_back(name);
  return names;
}

Exit exit_for(Status status) {
  if (status == Status::infeasible) return Exit::negative;
  return status == Status::unknown ? Exit::no_design : Exit::success;
}

class SolveCommand : public Command {
 public:
  Syntax syntax() override {
    Syntax syntax("solve", "Find the cheapest design that survives K-1 failures");
    common_.declare(syntax);
    outputs_.declare(syntax);
    syntax.flag("--explain", "Give each bought link a failure that it guards against", options_.explain);
    syntax.file("--certificate", "Write a proof for 'kconnect verify'", options_.certificate);

    syntax.group("Search");
    syntax.option("--time-limit", "SECONDS", "Stop after this long, reading included",
                  [this](const std::string& text) { options_.time_limit = non_negative_number(text); });
    syntax.option("--gap", "FRACTION", "Stop once (cost - bound) / |cost| is at most this (default 0)",
                  [this](const std::string& text) { options_.gap = non_negative_number(text); });
    syntax.option("--threads", "N", "Default: all cores", [this](const std::string& text) {
      options_.threads = static_cast<int>(whole_number(text, 0, most_threads));
    });
    syntax.option("--seed", "N", "One thread with one seed is reproducible", [this](const std::string& text) {
      options_.seed = whole_number(text, 0, std::numeric_limits<std::uint64_t>::max());
    });
    syntax.file("--checkpoint", "Save the search here, and resume it if the file is there", options_.checkpoint);
    common_.declare_details(syntax);

    syntax.group("Experiments");
    syntax.flag("--statistics", "Log what each part of the solver cost and found", statistics_);
    syntax.option("--cuts", "LIST", "Use some of sp,f,partition,parity; or all (default) or none",
                  [this](const std::string& text) { options_.cuts = cut_families(text); });
    syntax.flag("--no-presolve", "Search the problem as it is given, without shrinking it first", no_presolve_);
    syntax.flag("--no-reductions", "Look for partitions without shrinking the solution first", no_reductions_);
    return syntax;
  }

  Exit run() override {
    const Stopwatch clock;
    std::vector<std::filesystem::path> files = outputs_.paths;
    files.insert(files.end(), {options_.certificate, options_.checkpoint});
    common_.require_distinct(files);
    outputs_.require_all_writable();
    for (const auto& file : {options_.certificate, options_.checkpoint}) {
      if (!file.empty()) require_writable_path(file);
    }
    const Problem problem = common_.load();

    // Until here a signal simply kills: there is nothing to save, and reading may be waiting for a terminal.
    const StopSignals signals;
    const Result result = solved(problem, clock.seconds());
    if (StopSignals::flag() && !common_.quiet) log_line("interrupted");

    CommonOptions::log_warnings(warnings_about(problem, common_.doubts, result));
    for (const std::string& message : result.unsaved) log_error(message);
    const bool written = outputs_.write_all(problem, result) && result.unsaved.empty();
    if (statistics_) log_statistics(result.statistics);
    if (common_.json) {
      print(render(problem, result, "json"));
    } else {
      print_solve_summary(problem, common_.k(), result);
    }
    return written ? exit_for(result.status) : Exit::bad_input;
  }

 private:
  [[nodiscard]] Result solved(const Problem& problem, double seconds) const {
    try {
      return solve(problem, options_after(seconds));
    } catch (const InputError& error) {
      if (std::string_view(error.what()).find("another problem") == std::string_view::npos) throw;
      throw InputError(error.what() + common_.old_reading);
    }
  }

  [[nodiscard]] Options options_after(double seconds) const {
    Options options = options_;
    options.k = common_.k();
    options.failures = common_.failures;
    options.presolve = !no_presolve_;
    options.reductions = !no_reductions_;
    options.time_limit = std::max(0.0, options.time_limit - seconds);
    options.stop = &StopSignals::flag();
    if (!common_.quiet) options.on_progress = ProgressLog();
    return options;
  }

  CommonOptions common_;
  OutputFiles outputs_;
  Options options_;
  bool no_presolve_ = false;
  bool no_reductions_ = false;
  bool statistics_ = false;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace kconnect::cli
