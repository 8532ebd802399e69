// Any bytes must give a verdict or an InputError, and no verdict may contradict the enumeration of all designs.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <map>
#include <random>
#include <sstream>
#include <string>

#include "../tests/support/small_graphs.hpp"
#include "kconnect/error.hpp"
#include "proof/verifier.hpp"

namespace {

using namespace kconnect;

constexpr int prism_sites = 6;
constexpr double no_design = std::numeric_limits<double>::infinity();

// Two triangles and three rungs are listed. The six other pairs cost 3.
Problem prism_among_all_pairs() {
  Problem problem = testing::network(
      prism_sites, {{0, 1, 2}, {1, 2, 2}, {0, 2, 2}, {3, 4, 2}, {4, 5, 2}, {3, 5, 2}, {0, 3, 1}, {1, 4, 1}, {2, 5, 1}});
  problem.all_pairs = true;
  problem.metric = Metric::matrix;
  problem.matrix.assign(prism_sites * (prism_sites - 1) / 2, 3);
  return problem;
}

double enumerated_optimum(const Requirement& requirement) {
  const Problem pairs = testing::complete_network(prism_sites);
  double optimum = no_design;
  for (const testing::Mask design : testing::all_designs(pairs, requirement.k, requirement.failures)) {
    double cost = 0;
    for (std::size_t i = 0; i < pairs.links.size(); ++i) {
      const Link& link = pairs.links[i];
      if (testing::has_bit(design, i))
        cost += link.target - link.source == 3 ? 1 : link.source / 3 == link.target / 3 ? 2 : 3;
    }
    optimum = std::min(optimum, cost);
  }
  return optimum;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

// Most changes of bytes stop at the parser. So every other time, change one number and leave the rest well formed.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
  constexpr const char* digits = "-0123456789";
  std::minstd_rand random(seed);
  std::string text(data, data + size);
  const std::size_t start = text.find_first_of(digits, random() % (size + 1));
  if (start == std::string::npos || random() % 2 == 0) return LLVMFuzzerMutate(data, size, capacity);
  const auto size_of_number = random() % 4 == 0 ? (std::uint64_t{1} << random() % 64) - random() % 2 : random() % 12;
  const std::string number = (random() % 8 == 0 ? "-" : "") + std::to_string(size_of_number);
  text.replace(start, text.find_first_not_of(digits, start) - start, number);
  text.resize(std::min(text.size(), capacity));
  std::copy(text.begin(), text.end(), data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Problem problem = prism_among_all_pairs();
  static std::map<std::pair<int, Failures>, double> optima;
  std::istringstream text(std::string(data, data + size));
  try {
    const proof::Certificate certificate = proof::read_certificate(text, "input");
    const Verdict verdict = proof::judge(Instance(problem, certificate.requirement), certificate);
    if (!verdict.verified) return 0;
    const auto [known, fresh] = optima.try_emplace({std::min(verdict.k, prism_sites), verdict.failures});
    if (fresh) known->second = enumerated_optimum(certificate.requirement);
    if (verdict.bound.value_or(no_design) > known->second || verdict.cost.value_or(no_design) < known->second)
      std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
