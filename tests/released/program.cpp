// Written against release 0.1.0. It must compile and pass as it is; see README.md.
#include <atomic>
#include <iostream>
#include <kconnect/check.hpp>
#include <kconnect/error.hpp>
#include <kconnect/polytope.hpp>
#include <kconnect/read.hpp>
#include <kconnect/solve.hpp>
#include <kconnect/verify.hpp>
#include <kconnect/write.hpp>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using namespace kconnect;

constexpr double unlimited = std::numeric_limits<double>::infinity();

void expect(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error("no longer true: " + what);
}

/// Structs are filled by position, which holds as long as new fields come last.
Problem square() {
  const std::vector<Site> sites{
      {"a", "Depot", Point{0, 0, 0}}, {"b", "", Point{3, 0}}, {"c", "", Point{3, 4}}, {"d", "", Point{0, 4}}};
  return {sites, {{0, 1, 0, true}}, true, Metric::euclidean, {}, unlimited, "square", "km", false};
}

void solve_and_verify() {
  const std::atomic<bool> stop = false;
  Progress last;
  const auto watch = [&](const Progress& progress) { last = progress; };
  const Options options{2, Failures::node, 60, 0, 1, 7, {{"sp", "f"}}, true, "proof.json", "saved", watch, &stop};
  const Result result = solve(square(), options);
  expect(result.status == Status::optimal && result.k == 2 && result.failures == Failures::node, "the status");
  expect(result.cost == 11 && result.bound > 10.99 && result.gap < 1e-6 && result.seconds >= 0, "the cost");
  expect(result.links.size() == 4 && result.cut_nodes.empty() && result.unsaved.empty(), "the design");
  expect(last.cost == 11 && last.bound > 10.99 && last.seconds >= 0 && last.nodes >= 0 && last.open == 0, "progress");

  const Statistics& statistics = result.statistics;
  expect(statistics.nodes >= 0 && statistics.lp_iterations >= 0 && statistics.root_bound.value_or(0) <= 11, "counts");
  expect(!statistics.reductions.empty() && !statistics.other.empty() && !statistics.history.empty(), "statistics");
  const Component& cuts = statistics.cuts.at(0);
  expect(cuts.name == "cut" && cuts.calls >= 0 && cuts.found >= 0 && cuts.seconds >= 0, "a component");

  const Verdict verdict = verify(square(), "proof.json", 2, Failures::node);
  expect(verdict.verified && verdict.reason.empty() && verdict.status == Status::optimal, "the verdict");
  expect(verdict.cost == 11 && verdict.bound == result.bound && verdict.k == 2, "what is proved");
  expect(to_json(verify(square(), "proof.json")).find("\"verified\"") != std::string::npos, "the verdict's JSON");
}

void write_and_read() {
  const Result result = solve(square());
  for (const char* format : {"json", "csv", "geojson", "graphml", "dot", "svg", "html"}) {
    expect(!render(square(), result, format).empty(), format);
  }
  require_writable("plan.json");
  write(square(), result, "plan.json");
  const ReadOptions by_position{false, true,   {},      {},  "rounded", 4.5,      true,     "json", "utf-8",   "",
                                "",    "name", "label", "x", "y",       "source", "target", "cost", "existing"};
  const Input input = read("plan.json", by_position);
  expect(input.problem.all_pairs && input.problem.max_length == 4.5 && !input.summary.empty(), "the reading");
  expect(input.problem.sites.at(0).label == "Depot" && input.warnings.empty(), "the sites");

  const CheckResult checked = check(read("plan.json").problem, 3, Failures::link);
  expect(!checked.holds && checked.k == 3 && checked.connectivity == 2 && checked.reason.empty(), "the check");
  expect(checked.witness.value_or(Witness{}).failed_links.size() == 2, "the weakest point");
  expect(checked.cut_nodes.empty() && checked.bridges.empty(), "single points of failure");
  write(input.problem, checked, "check.svg");
  expect(!render(input.problem, checked, "json").empty(), "the check's JSON");
}

void refuse() {
  Problem path;
  path.sites = {{"a"}, {"b"}, {"c"}};
  path.all_pairs = true;
  path.metric = Metric::matrix;
  path.matrix = {1, unlimited, 2};
  const Result result = solve(path);
  expect(result.status == Status::infeasible && result.largest_k == 1 && !result.cost, "infeasibility");
  const auto [failed_nodes, failed_links, cut_off] = result.witness.value_or(Witness{});
  expect(failed_nodes == std::vector{1} && failed_links.empty() && cut_off.size() == 1, "the witness");
  try {
    read("absent.csv");
  } catch (const InputError&) {
    return;
  }
  throw InternalError("a file that is not there was read");
}

void examine_the_polytope() {
  Problem complete;
  complete.sites = {{"a"}, {"b"}, {"c"}, {"d"}, {"e"}};
  complete.all_pairs = true;
  complete.metric = Metric::unit;
  const Polytope found = polytope(complete, 2, Failures::node, Inequality{Inequality::Family::cut, {{0}}});
  expect(found.variables == 10 && found.dimension == 10 && found.essential.empty() && found.critical.empty(),
         "the polytope");
  const Face face = found.face.value_or(Face{});
  expect(face.valid && face.facet && face.dimension == 9 && face.terms.size() == 4 && face.at_least == 2, "the face");
  expect(face.conditions.value_or(CutConditions{}).assumption, "the conditions");

  const Inequality one_link{
      .family = Inequality::Family::coefficients, .terms = {{LinkRef{0, 1, 0}, 1}}, .at_least = 1};
  expect(!polytope(complete, 2, Failures::link, one_link).face.value_or(Face{}).violated_by.empty(), "a violation");
  expect(!to_json(complete, found).empty(), "the polytope's JSON");
}

}  // namespace

/// Writes its files into the working folder.
int main() {
  try {
    solve_and_verify();
    write_and_read();
    refuse();
    examine_the_polytope();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
