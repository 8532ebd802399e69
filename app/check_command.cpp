#include "check_command.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check_summary.hpp"
#include "common_options.hpp"
#include "kconnect/check.hpp"
#include "output_files.hpp"
#include "terminal.hpp"

namespace kconnect::cli {
namespace {

/// By its name, or else by a label that no other site has.
int route_end(const Problem& problem, const std::string& name) {
  const std::vector<Site>& sites = problem.sites;
  auto found = std::ranges::find(sites, name, &Site::name);
  if (found == sites.end() && !name.empty()) {
    if (const auto count = std::ranges::count(sites, name, &Site::label); count > 1) {
      throw InputError(fmt::format("--route: {} sites have the label \"{}\"; give the name of one", count, name));
    }
    found = std::ranges::find(sites, name, &Site::label);
  }
  if (found == sites.end()) {
    throw InputError(
        fmt::format("--route: unknown site \"{}\"{}", name,
                    sites.empty() ? "" : fmt::format("; the sites have names such as \"{}\"", sites[0].name)));
  }
  return static_cast<int>(found - sites.begin());
}

class CheckCommand : public Command {
 public:
  Syntax syntax() override {
    Syntax syntax("check", "Test INPUT's links against a requirement, and rank their weak points");
    common_.declare(syntax, CommonOptions::Links::listed);
    outputs_.declare(syntax);
    const auto add_end = [this](const std::string& name) { route_ends_.push_back(name); };
    syntax.option("--route", "A [B]", "The disjoint paths from A to B, or to the supplies, and their cut", add_end)
        .most_values = 2;
    common_.declare_details(syntax);
    return syntax;
  }

  Exit run() override {
    common_.require_distinct(outputs_.paths);
    outputs_.require_all_writable();
    common_.reading.need_costs = false;
    const Problem problem = common_.load();
    if (problem.links.empty()) log_line("warning: there are no links to check; --existing FILE adds some");

    CheckResult result = check(problem, common_.asked_k, common_.failures);
    if (!route_ends_.empty()) {
      const int from = route_end(problem, route_ends_[0]);
      const auto to = route_ends_.size() > 1 ? std::optional(route_end(problem, route_ends_[1])) : std::nullopt;
      result.routes = find_routes(problem, from, to, common_.failures);
    }
    CommonOptions::log_warnings(warnings_about(problem, common_.doubts, result));

    const bool written = outputs_.write_all(problem, result);
    if (common_.json) {
      print(render(problem, result, "json"));
    } else {
      print_check_summary(problem, result);
    }
    if (!written) return Exit::bad_input;
    return result.holds ? Exit::success : Exit::negative;
  }

 private:
  CommonOptions common_;
  OutputFiles outputs_;
  std::vector<std::string> route_ends_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace kconnect::cli
