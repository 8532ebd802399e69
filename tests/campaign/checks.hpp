// What must hold of a result. Each check throws Fault.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "campaign/case.hpp"
#include "kconnect/result.hpp"

namespace kconnect::campaign {

/// The message names the kind of fault, and then, after a colon, whatever varies from case to case.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline std::string kind_of(const std::string& fault) { return fault.substr(0, fault.find(':')); }

template <class... Values>
void require(bool holds, fmt::format_string<Values...> otherwise, Values&&... values) {
  if (!holds) throw Fault(fmt::format(otherwise, std::forward<Values>(values)...));
}

/// The cost of a design's bought links.
struct Bill {
  explicit Bill(const std::vector<Link>& links);

  long double sum = 0;
  long double positive = 0;  ///< Without the negative links, which are no choice.
  long double absolute = 0;
};

/// How far a sum of this problem's costs may be off: 0 if they are integers.
long double rounding(const Problem& problem, const std::vector<Link>& offered, const Bill& bill);
/// How much more than the optimum an `optimal` design may cost, if `choice` is the part that could have been otherwise.
long double tolerance(long double rounding, long double choice);

/// The result is true in itself: a design is on offer, survives and costs what it says; a witness splits the network.
/// `offered` is every_link() of the problem.
void check_result(const Case& tried, const std::vector<Link>& offered, const Result& result);

/// Its failures can happen, and cut each of its sites off from what that site is owed.
void check_general_witness(const Case& tried, const std::vector<Link>& offered, const Witness& witness);
/// Each unmet site has such a witness, and all other sites can be served.
void check_unmet(const Case& tried, const std::vector<Link>& offered, const Result& result);

/// Each guard does the harm that it states, and is the worst if that is promised. A link without one is not needed.
void check_guards(const Case& tried, const Result& result);
/// What check() and find_routes() say of these links, in place of the problem's own.
void check_network(Case tried, std::vector<Link> links);

/// No result's bound exceeds another's cost.
void check_agreement(const Case& tried, const std::vector<Link>& offered, const std::vector<Result>& results);

/// The bounds of the independent parts sum to no more than the result costs. False if there are no such bounds.
bool check_parts(const Case& tried, const std::vector<Link>& offered, const Result& result);

/// Whether check_by_enumeration() takes no longer than about a solve.
bool quick_to_enumerate(const Case& tried, const std::vector<Link>& offered);
void check_by_enumeration(const Case& tried, const std::vector<Link>& offered, const std::vector<Result>& results);

}  // namespace kconnect::campaign
