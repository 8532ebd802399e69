#include "campaign/examine.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

#include "campaign/checks.hpp"
#include "kconnect/solve.hpp"
#include "kconnect/verify.hpp"
#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

bool settled(const Result& result) { return result.status == Status::optimal || result.status == Status::infeasible; }

class Examination {
 public:
  Examination(const Case& tried, const std::filesystem::path& folder)
      : tried_(tried), folder_(folder), offered_(testing::every_link(tried.problem)) {
    finding_.enumerated = quick_to_enumerate(tried_, offered_);
  }

  Finding conduct() {
    for (const Run& run : tried_.runs) make(run);
    check_agreement(tried_, offered_, results_);
    finding_.split = check_parts(tried_, offered_, results_.back());
    if (finding_.enumerated) check_by_enumeration(tried_, offered_, results_);
    if (std::vector<Link> links = results_.back().links; !links.empty()) {  // A design less one link is a near miss.
      links.erase(links.begin() + tried_.sites() % std::ssize(links));
      check_network(tried_, std::move(links));
    } else {
      check_network(tried_, tried_.problem.links);
    }
    return finding_;
  }

 private:
  void make(const Run& run) {
    Options options = run.options;
    options.k = tried_.k;
    options.failures = tried_.failures;
    options.time_limit = patience_seconds;
    if (run.certified) options.certificate = folder_ / "proof.json";
    if (!run.stop) return check_ending(solve_and_check(options));

    options.checkpoint = folder_ / "search.checkpoint";
    std::filesystem::remove(options.checkpoint);
    const Result stopped = solve_until(*run.stop, options);
    const Result resumed = solve_and_check(options);
    check_ending(resumed);
    finding_.resumed |= stopped.status == Status::feasible;
    require(!stopped.cost || (resumed.cost && Bill(resumed.links).sum <= Bill(stopped.links).sum + slack(stopped)),
            "resuming lost the design");
  }

  Result solve_until(const Stop& stop, Options options) {
    std::atomic<bool> flag = false;
    int reports = 0;
    options.time_limit = std::min(options.time_limit, stop.time_limit);
    options.gap = stop.gap;
    options.stop = &flag;
    options.on_progress = [&](const Progress&) {
      if (++reports == stop.reports) flag = true;
    };
    return solve_and_check(options);
  }

  Result solve_and_check(const Options& options) {
    const Result& result = results_.emplace_back(solve(tried_.problem, options));
    check_result(tried_, offered_, result);
    if (options.explain) check_guards(tried_, result);
    if (options.certificate.empty()) return result;
    const Verdict verdict = verify(tried_.problem, options.certificate, tried_.k, tried_.failures);
    require(verdict.verified, "the proof is rejected: {}", verdict.reason);
    require(verdict.status == result.status && verdict.cost == result.cost && verdict.bound == result.bound,
            "the proof is of another result");
    return result;
  }

  /// Of a solve that nothing stopped.
  void check_ending(const Result& result) {
    finding_.infeasible = result.status == Status::infeasible;
    finding_.branched |= result.statistics.nodes > 1;
    if (result.seconds < patience_seconds) {
      require(settled(result), "the search ended without a proof: {}", result.reason);
      require(!finding_.infeasible || result.largest_k.has_value(), "the largest k is missing");
      return;
    }
    finding_.unfinished = true;
    require(!finding_.enumerated, "a tiny problem ran to the time limit");
    require(result.status != Status::optimal || result.statistics.history.back().open == 0,
            "the search went on though its gap was closed");
  }

  [[nodiscard]] long double slack(const Result& result) const {
    return rounding(tried_.problem, offered_, Bill(result.links));
  }

  const Case& tried_;
  const std::filesystem::path& folder_;
  std::vector<Link> offered_;
  std::vector<Result> results_;
  Finding finding_;
};

}  // namespace

Finding examine(const Case& tried, const std::filesystem::path& folder) {
  try {
    return Examination(tried, folder).conduct();
  } catch (const Fault& fault) {
    return {fault.what()};
  } catch (const std::exception& error) {
    return {fmt::format("an exception: {}", error.what())};
  }
}

}  // namespace kconnect::campaign
