// The test of a network against the general requirement. It shares no code with the separators or the heuristics, and
// reads supplies and best effort from the problem itself, not from its normal form.
//
// Take the served sites by descending need. Each needs as many disjoint paths as its need to the supplies and the sites
// before it, where only a site that can fail carries no more than one. If too few come before it for that, it needs so
// many paths to each of them. Best effort is for one failure at a time, and is settled by counting: see splits.hpp.
#pragma once

#include <optional>
#include <vector>

#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"
#include "model/needs.hpp"

namespace kconnect {

/// A smallest failure that these links do not survive, if there is one; `cut_off` are the served sites that lose a
/// connection which they are owed. `k` is the need of a site that states none.
std::optional<Witness> find_breach(const Problem& problem, std::vector<Link> links, int k, Failures failures);

/// The same for all the built links and candidates together: why there is no design.
std::optional<Witness> find_bottleneck(const Problem& problem, int k, Failures failures);

/// The served sites that even all the links together leave cut off, under fewer failures than their need, from the
/// supplies or else from the piece with the most served sites. By ascending site, for needs up to 2.
std::vector<Unmet> find_unmet(const Problem& problem, int k, Failures failures);

/// The need of the sites that state none, for a result with a design. Result::k is the greatest need, and theirs may
/// have been less; this is the greatest that the design meets.
int default_need(const Problem& problem, const Result& result);

/// Whether these links meet a requirement in normal form.
bool meets(const Needs& needs, const std::vector<Link>& links);

}  // namespace kconnect
