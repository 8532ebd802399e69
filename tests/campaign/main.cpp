// The campaign's command line; see docs/campaign.md.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <map>
#include <set>
#include <span>
#include <stdexcept>
#include <string_view>
#include <thread>

#include "campaign/checks.hpp"
#include "campaign/generate.hpp"
#include "campaign/isolation.hpp"
#include "campaign/reproduction.hpp"
#include "campaign/shrink.hpp"
#include "model/deadline.hpp"

namespace kconnect::campaign {
namespace {

constexpr double shrinking_seconds = 30;
/// A fault that depends on threads or on the clock may show in only some tries.
constexpr int tries_if_unsteady = 20;

struct Arguments {
  std::uint32_t first = 0;
  std::uint32_t count = 1'000'000;
  std::uint32_t jobs = std::max(1U, std::thread::hardware_concurrency());
  std::uint32_t faults = 10;  ///< End after this many.
};

Arguments parse(std::span<char*> words) {
  Arguments parsed;
  const std::map<std::string_view, std::uint32_t*> options{
      {"--first", &parsed.first}, {"--count", &parsed.count}, {"--jobs", &parsed.jobs}, {"--faults", &parsed.faults}};
  for (; words.size() >= 2 && options.contains(words[0]); words = words.subspan(2)) {
    const std::string_view value = words[1];
    const auto [end, error] = std::from_chars(value.begin(), value.end(), *options.at(words[0]));
    if (error != std::errc() || end != value.end()) break;
  }
  if (!words.empty() || parsed.jobs == 0) {
    throw std::invalid_argument("usage: campaign [--first SEED] [--count N] [--jobs N] [--faults N]");
  }
  return parsed;
}

bool is_unsteady(const Run& run) { return run.options.threads > 1 || run.stop.has_value(); }

void shrink_and_print(std::uint32_t seed, std::string fault) {
  const Deadline deadline(shrinking_seconds);
  const Case smallest = shrink(generate(seed), [&](const Case& simpler) {
    const int tries = std::ranges::any_of(simpler.runs, is_unsteady) ? tries_if_unsteady : 1;
    for (int tried = 0; tried < tries && !deadline.passed(); ++tried) {
      const std::string found = fault_in_isolation(simpler);
      if (kind_of(found) != kind_of(fault)) continue;
      fault = found;
      return true;
    }
    return false;
  });
  const Reproduction reproduction(smallest);
  const std::filesystem::path folder = std::filesystem::absolute("faults") / std::to_string(seed);
  reproduction.write_files(folder);
  fmt::print("shrunk to {} sites, in {}: {}\n{}\n", smallest.sites(), folder.string(), fault, reproduction.text());
}

int run_campaign(const Arguments& arguments) {
  if (arguments.count == 1) fmt::print("{}", Reproduction(generate(arguments.first)).text());
  const Stopwatch clock;
  std::uint32_t faults = 0;
  std::set<std::string> kinds;
  const auto on_fault = [&](std::uint32_t seed, const std::string& fault) {
    fmt::print("seed {}: {}\n", seed, fault);
    if (kinds.insert(kind_of(fault)).second) shrink_and_print(seed, fault);
    return ++faults < arguments.faults;
  };
  const Totals totals = examine_seeds(arguments.first, arguments.count, static_cast<int>(arguments.jobs), on_fault);
  fmt::print(
      "{} problems from seed {} in {:.0f} s: {} enumerated, {} infeasible, {} branched, {} split, {} resumed, {} "
      "unfinished\n",
      totals.cases, arguments.first, clock.seconds(), totals.enumerated, totals.infeasible, totals.branched,
      totals.split, totals.resumed, totals.unfinished);
  fmt::print("faults: {}\n", totals.faults);
  return totals.faults == 0 ? 0 : 1;
}

}  // namespace
}  // namespace kconnect::campaign

int main(int argc, char** argv) {
  using namespace kconnect::campaign;
  try {
    return run_campaign(parse(std::span(argv, argc).subspan(1)));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
