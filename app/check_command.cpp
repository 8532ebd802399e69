#include "check_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common_options.hpp"
#include "kconnect/check.hpp"
#include "output_files.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

void print_check_summary(const Problem& problem, const CheckResult& result) {
  if (result.k && result.holds) print_line("holds: the network " + guarantee(*result.k, result.failures));
  if (result.k && !result.holds) print_line(fmt::format("fails: the connectivity is below k = {}", *result.k));
  print_line(fmt::format("connectivity: {} against {} failures", result.connectivity,
                         result.failures == Failures::node ? "node" : "link"));
  print_line("weakest point: " + (result.witness ? consequence(problem, *result.witness) : "none; " + result.reason));
  if (!result.cut_nodes.empty()) print_line("single points of failure: " + site_list(problem, result.cut_nodes));
  if (!result.bridges.empty()) print_line("single points of failure: " + link_list(problem, result.bridges));
  if (result.cut_nodes.empty() && result.bridges.empty() && result.connectivity > 0) {
    print_line("single points of failure: none");
  }
  const auto built = std::count_if(problem.links.begin(), problem.links.end(), std::mem_fn(&Link::existing));
  if (built > 0 && built < std::ssize(problem.links)) {
    print_line(fmt::format("note: this counts {} not marked as built", counted(problem.links.size() - built, "link")));
  }
}

class CheckCommand : public Command {
 public:
  Syntax syntax() override {
    Syntax syntax("check", "Give the connectivity of INPUT's links, and their weakest point");
    common_.declare(syntax, CommonOptions::Links::listed);
    outputs_.declare(syntax);
    return syntax;
  }

  Exit run() override {
    common_.require_distinct(outputs_.paths);
    outputs_.require_all_writable();
    common_.reading.need_costs = false;
    const Problem problem = common_.load();
    if (problem.links.empty()) log_line("warning: there are no links to check; --existing FILE adds some");

    const CheckResult result = check(problem, common_.asked_k, common_.failures);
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
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace kconnect::cli
