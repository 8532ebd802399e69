#include "verify_command.hpp"

#include <fmt/core.h>

#include "common_options.hpp"
#include "kconnect/verify.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

void print_verdict(const Problem& problem, const Verdict& verdict) {
  if (!verdict.verified) return print_line("rejected: " + verdict.reason);
  const std::string goal = guarantee(verdict.k, verdict.failures);
  if (!verdict.bound) return print_line("verified: infeasible; no network " + goal);
  const std::string bound = amount(*verdict.bound, problem.unit);
  if (!verdict.cost) return print_line(fmt::format("verified: no network that {} costs less than {}", goal, bound));
  const std::string design = fmt::format("the design {} and costs {}", goal, amount(*verdict.cost, problem.unit));
  print_line(verdict.status == Status::optimal ? "verified: optimal; " + design
                                               : fmt::format("verified: {}; none costs less than {}", design, bound));
}

class VerifyCommand : public Command {
 public:
  Syntax syntax() override {
    Syntax syntax("verify", "Check a proof from 'solve --certificate', exactly and with no LP solver");
    common_.declare(syntax);
    syntax.group("Problem");
    syntax.file("--certificate", "The proof", certificate_).required = true;
    return syntax;
  }

  Exit run() override {
    const Problem problem = common_.load();
    Verdict verdict = verify(problem, certificate_, common_.k(), common_.failures);
    if (!verdict.verified) verdict.reason += common_.old_reading;
    if (common_.json) {
      print(to_json(verdict));
    } else {
      print_verdict(problem, verdict);
    }
    return verdict.verified ? Exit::success : Exit::negative;
  }

 private:
  CommonOptions common_;
  std::filesystem::path certificate_;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace kconnect::cli
