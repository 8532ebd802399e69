#include "verify_command.hpp"

#include <fmt/core.h>

#include "common_options.hpp"
#include "kconnect/verify.hpp"
#include "model/needs.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

std::string verified_goal(const Problem& problem, int k, const Verdict& verdict) {
  if (is_plain(problem, k, verdict.failures)) return guarantee(verdict.k, verdict.failures);
  return problem.best_effort ? "meets the needs as far as the candidates allow" : "meets every site's need";
}

void print_verdict(const Problem& problem, int k, const Verdict& verdict) {
  if (!verdict.verified) return print_line("rejected: " + verdict.reason);
  const std::string goal = verified_goal(problem, k, verdict);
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
    common_.declare_details(syntax);
    return syntax;
  }

  Exit run() override {
    const Problem problem = common_.load();
    Verdict verdict = verify(problem, certificate_, common_.k(), common_.failures);
    if (!verdict.verified) verdict.reason += common_.old_reading;
    if (common_.json) {
      print(to_json(verdict));
    } else {
      print_verdict(problem, common_.k(), verdict);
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
