#pragma once

#include <optional>
#include <string>

#include "kconnect/polytope.hpp"
#include "syntax.hpp"

namespace kconnect::cli {

/// An inequality as the command line describes it, by the names of sites. docs/polytope.md has the notation.
class InequalityOptions {
 public:
  void declare(Syntax& syntax);

  /// Nothing if no inequality was described. Throws InputError.
  [[nodiscard]] std::optional<Inequality> resolve(const Problem& problem) const;

 private:
  std::optional<Inequality::Family> family_;
  std::string body_;
  std::optional<std::string> failed_;
  std::optional<std::string> f_links_;
  std::optional<std::string> graph_;
  std::optional<double> rhs_;
  double sign_ = 1;  ///< -1 turns "at most" into "at least".
};

}  // namespace kconnect::cli
