#include "polytope_command.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common_options.hpp"
#include "inequality_options.hpp"
#include "kconnect/polytope.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace kconnect::cli {
namespace {

/// As the options take it.
std::string link_notation(const Problem& problem, const LinkRef& link) {
  return fmt::format("{}-{}{}", problem.sites[link.source].name, problem.sites[link.target].name,
                     link.copy == 0 ? "" : fmt::format("#{}", link.copy));
}

std::string link_notations(const Problem& problem, const std::vector<LinkRef>& links, std::size_t most) {
  std::string text = links.empty() ? "none" : "";
  for (std::size_t i = 0; i < std::min(links.size(), most); ++i) {
    text += (i == 0 ? "" : ", ") + link_notation(problem, links[i]);
  }
  return links.size() > most ? fmt::format("{} and {} more", text, links.size() - most) : text;
}

std::string written_out(const Problem& problem, const Face& face) {
  std::string sum;
  for (const Term& term : face.terms) {
    sum += term.coefficient < 0 ? (sum.empty() ? "-" : " - ") : (sum.empty() ? "" : " + ");
    if (std::abs(term.coefficient) != 1) sum += fmt::format("{} ", std::abs(term.coefficient));
    sum += fmt::format("x({})", link_notation(problem, term.link));
  }
  return fmt::format("{} >= {}", sum.empty() ? "0" : sum, face.at_least + 0.0);
}

void print_bounds(const Problem& problem, const Polytope& result) {
  if (result.dimension < 0) return print_line("dimension: -1; no network " + guarantee(result.k, result.failures));
  const auto dimension = static_cast<std::size_t>(result.dimension);
  print_line(fmt::format("dimension: {}, with {}", dimension, counted(result.variables, "candidate link")));
  print_line("essential links: " + link_notations(problem, result.essential, longest_list));
  print_line(fmt::format("x <= 1 is a facet for {}: all that are not essential", counted(dimension, "link")));
  print_line(fmt::format(
      "x >= 0 is a facet for {} of those{}", dimension - result.critical.size(),
      result.critical.empty() ? "" : "; not for " + link_notations(problem, result.critical, longest_list)));
}

void print_face(const Problem& problem, const Polytope& result, const Face& face) {
  print_line("inequality: " + written_out(problem, face));
  if (!face.dimension) {
    print_line("not valid: violated by the design " +
               link_notations(problem, face.violated_by, face.violated_by.size()));
  } else if (face.facet) {
    print_line("valid, and a facet");
  } else {
    const char* remark = *face.dimension < 0                   ? " (no design is tight)"
                         : *face.dimension == result.dimension ? " (every design is tight)"
                                                               : "";
    print_line(fmt::format("valid, but not a facet: its face has dimension {}{}", *face.dimension, remark));
  }
  if (!face.conditions) return;
  const auto holds = [](bool condition) { return condition ? "hold" : "do not hold"; };
  print_line(fmt::format("the conditions of Theorem 3.2 (necessary) {}; those of Theorem 3.4 (sufficient) {}",
                         holds(face.conditions->theorem_3_2), holds(face.conditions->theorem_3_4)));
  if (!face.conditions->assumption) {
    print_line("neither theorem applies: both need node failures, no built links and a (k+1)-node-connected graph");
  }
}

class PolytopeCommand : public Command {
 public:
  Syntax syntax() override {
    Syntax syntax("polytope", "Give the dimension, essential links and facets of the convex hull of all designs");
    common_.declare(syntax);
    inequality_.declare(syntax);
    common_.declare_details(syntax);
    return syntax;
  }

  Exit run() override {
    common_.reading.need_costs = std::isfinite(common_.reading.max_length);  // They can only rule links out.
    const Problem problem = common_.load();
    const Polytope result = polytope(problem, common_.k(), common_.failures, inequality_.resolve(problem));
    if (common_.json) {
      print(to_json(problem, result));
    } else {
      print_bounds(problem, result);
      if (result.face) print_face(problem, result, *result.face);
    }
    return result.dimension < 0 || (result.face && !result.face->valid) ? Exit::negative : Exit::success;
  }

 private:
  CommonOptions common_;
  InequalityOptions inequality_;
};

}  // namespace

std::unique_ptr<Command> polytope_command() { return std::make_unique<PolytopeCommand>(); }

}  // namespace kconnect::cli
