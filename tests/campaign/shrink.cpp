#include "campaign/shrink.hpp"

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "solve/enumeration.hpp"

namespace kconnect::campaign {
namespace {

/// Each step makes a case simpler, and no step undoes another, so shrinking ends.
using Step = std::function<void(Case&)>;
using Steps = std::vector<Step>;

void add_run_steps(const Case& from, Steps& steps) {
  for (int index = 0; index < std::ssize(from.runs); ++index) {
    const Run& run = from.runs[index];
    const auto add_if = [&](bool applies, auto change) {
      if (applies) steps.emplace_back([=](Case& to) { change(to.runs[index]); });
    };
    if (from.runs.size() > 1) steps.emplace_back([=](Case& to) { to.runs.erase(to.runs.begin() + index); });
    add_if(run.stop.has_value(), [](Run& to) { to.stop.reset(); });
    add_if(run.options.threads != 1, [](Run& to) { to.options.threads = 1; });
    add_if(run.options.seed != 0, [](Run& to) { to.options.seed = 0; });
    add_if(run.options.cuts.has_value(), [](Run& to) { to.options.cuts.reset(); });
    add_if(!run.options.reductions, [](Run& to) { to.options.reductions = true; });
    add_if(run.options.explain, [](Run& to) { to.options.explain = false; });
    add_if(!run.options.presolve, [](Run& to) { to.options.presolve = true; });
  }
}

void drop_site(Problem& problem, int site) {
  std::vector<double> matrix;
  for (int v = 0, entry = 0; entry < std::ssize(problem.matrix); ++v) {
    for (int u = 0; u < v; ++u, ++entry) {
      if (u != site && v != site) matrix.push_back(problem.matrix[entry]);
    }
  }
  problem.matrix = std::move(matrix);
  problem.sites.erase(problem.sites.begin() + site);
  std::erase_if(problem.links, [&](const Link& link) { return link.source == site || link.target == site; });
  for (Link& link : problem.links) {
    link.source -= link.source > site ? 1 : 0;
    link.target -= link.target > site ? 1 : 0;
  }
  for (int later = site; later < std::ssize(problem.sites); ++later) problem.sites[later].name = std::to_string(later);
}

/// Shortens a ring, which would not survive the loss of a site.
void contract(Problem& problem, int index) {
  const Link gone = problem.links[index];
  for (Link& link : problem.links) {
    if (link.source == gone.source) link.source = gone.target;
    if (link.target == gone.source) link.target = gone.target;
  }
  drop_site(problem, gone.source);
}

/// Listed links can be dropped one by one.
void list_the_pairs(Problem& problem) {
  problem.links = testing::every_link(problem);
  problem.all_pairs = false;
  problem.matrix.clear();
  for (Site& site : problem.sites) site.position.reset();
}

void add_problem_steps(const Case& from, Steps& steps) {
  const Problem& problem = from.problem;
  for (int site = from.sites() - 1; site >= 0 && from.sites() > 2; --site) {
    steps.emplace_back([=](Case& to) { drop_site(to.problem, site); });
  }
  if (from.k > 1) steps.emplace_back([](Case& to) { --to.k; });
  if (problem.all_pairs) steps.emplace_back([](Case& to) { list_the_pairs(to.problem); });
  for (int link = 0; link < std::ssize(problem.links); ++link) {
    steps.emplace_back([=](Case& to) { to.problem.links.erase(to.problem.links.begin() + link); });
    if (from.sites() > 2) steps.emplace_back([=](Case& to) { contract(to.problem, link); });
  }
  for (int link = 0; link < std::ssize(problem.links); ++link) {
    const double cost = problem.links[link].cost;
    for (const double plainer : {1.0, std::round(cost)}) {
      if (cost == 0 || cost == 1 || cost == plainer) continue;
      steps.emplace_back([=](Case& to) { to.problem.links[link].cost = plainer; });
    }
  }
}

void add_requirement_steps(const Case& from, Steps& steps) {
  if (from.problem.best_effort) steps.emplace_back([](Case& to) { to.problem.best_effort = false; });
  for (int index = 0; index < from.sites(); ++index) {
    const Site& site = from.problem.sites[index];
    if (site.supply) steps.emplace_back([=](Case& to) { to.problem.sites[index].supply = false; });
    if (site.reliable) steps.emplace_back([=](Case& to) { to.problem.sites[index].reliable = false; });
    if (site.weight != 1) steps.emplace_back([=](Case& to) { to.problem.sites[index].weight = 1; });
    if (site.need) steps.emplace_back([=](Case& to) { to.problem.sites[index].need.reset(); });
  }
}

Steps steps_from(const Case& from) {
  Steps steps;
  add_run_steps(from, steps);
  add_problem_steps(from, steps);
  add_requirement_steps(from, steps);
  return steps;
}

}  // namespace

Case shrink(Case failing, const std::function<bool(const Case&)>& still_fails) {
  for (bool shrunk = true; std::exchange(shrunk, false);) {
    Steps steps = steps_from(failing);
    for (std::size_t next = 0; next < steps.size();) {
      Case simpler = failing;
      steps[next](simpler);
      if (still_fails(simpler)) {
        failing = std::move(simpler);
        steps = steps_from(failing);
        shrunk = true;
      } else {
        ++next;
      }
    }
  }
  return failing;
}

}  // namespace kconnect::campaign
