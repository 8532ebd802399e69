// Sites, costs and failures in the words of a summary.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect::cli {

/// A summary names at most this many sites or links in one list. --json and -o have them all.
constexpr std::size_t longest_list = 20;

/// "1 site", "3 sites".
std::string counted(std::size_t count, std::string_view noun);
/// Whole numbers in full, others to six digits or two decimals, whichever is more; then the unit, if there is one.
std::string amount(double value, std::string_view unit = {});
std::string percent(double fraction);

/// The name, and the label beside it.
std::string site_name(const Problem& problem, int site);
std::string link_name(const Problem& problem, int source, int target);
/// "site a", "sites a, b".
std::string site_list(const Problem& problem, const std::vector<int>& sites);
std::string link_list(const Problem& problem, const std::vector<std::pair<int, int>>& links);
/// "site a and links b - c, d - e".
std::string failure_list(const Problem& problem, const std::vector<int>& sites,
                         const std::vector<std::pair<int, int>>& links);
/// Whether a harm is anything but a number of sites.
bool has_weights(const Problem& problem);

/// "stays connected when any 2 sites fail (k = 3)".
std::string guarantee(int k, Failures failures);
/// "if site a fails, sites b, c are cut off".
std::string consequence(const Problem& problem, const Witness& witness);
/// "if site a fails, 2 sites are cut off".
std::string consequence(const Problem& problem, const WeakPoint& point);

}  // namespace kconnect::cli
